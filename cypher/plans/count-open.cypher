RETURN COUNT { (:Plan {status: 'queued'}) } AS queued, COUNT { (:Plan {status: 'running'}) } AS running
