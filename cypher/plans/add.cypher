// The problem, and later the progress, the plan, its summary and any error, are JSON texts.
MERGE (plan:Plan {id: $id})
ON CREATE SET plan += {
  status: 'queued', createdAt: datetime.realtime(), problem: $problem, threads: toInteger($threads), attempts: 0, isCancelled: false
}
