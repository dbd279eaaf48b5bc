-- Only an agent of this computer could settle by hand, but which one was not kept.
INSERT INTO journal (id, created_at, updated_at, agent, process, service, action, target, customer, amount, currency,
                     outcome, reason, service_code, correlation_id, reference, settled_by, evidence)
  SELECT id, created_at, updated_at, agent, process, service, action, target, iif (service = 'users', target, NULL),
    iif (currency IS NULL, NULL, amount), iif (amount IS NULL, NULL, currency), outcome, reason, service_code,
    iif (row_number () OVER (PARTITION BY correlation_id ORDER BY id) = 1, correlation_id, NULL),
    reference, settled_by, evidence
  FROM old_journal;
UPDATE journal_head SET last_entry = (SELECT coalesce (max (id), 0) FROM journal);

INSERT INTO journal_claims SELECT claim, entry FROM old_journal_claims;
INSERT INTO open_claims
  SELECT claim, min (entry) FROM journal_claims JOIN journal ON id = entry
  WHERE outcome IN ('sending', 'unknown') GROUP BY claim;

DROP TABLE old_journal_claims;
DROP TABLE old_journal;
