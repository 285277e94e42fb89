// The request, and later the progress, the plan, its summary and any error, are JSON texts.
MERGE (plan:Plan {id: $id})
ON CREATE SET plan += {
  status: 'queued', createdAt: datetime.realtime(), request: $request, fingerprint: $fingerprint,
  threads: toInteger($threads), attempts: 0, isCancelled: false
}, plan += $fields
RETURN plan.fingerprint AS fingerprint
