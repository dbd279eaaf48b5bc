-- How an entry begins, ends and is amended. For a file, store/shared/cpt-journal-write.c and cpt-journal-amend.c do the
-- same, and one suite of tests runs on both.

ALTER TABLE leases ADD login TEXT NOT NULL;

CREATE FUNCTION lease_is_held (holder TEXT) RETURNS BOOLEAN LANGUAGE sql
  RETURN EXISTS (SELECT FROM leases WHERE process = holder AND expires_at > utc_now (0));

-- With 0 seconds, a desk says that one of its own processes has died.
CREATE FUNCTION lease_renew (holder TEXT, desk TEXT, seconds BIGINT) RETURNS VOID
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  DELETE FROM leases WHERE process IN (SELECT process FROM leases WHERE expires_at < utc_now (0) FOR UPDATE SKIP LOCKED);
  INSERT INTO leases VALUES (holder, desk, utc_now (least (seconds, 60)), session_user)
    ON CONFLICT (process) DO UPDATE SET expires_at = excluded.expires_at WHERE leases.login = excluded.login;
END $$;

-- An entry keeps its time, from which recovery counts, and its sender, who may only have been cut off.
CREATE FUNCTION journal_mark_orphans () RETURNS VOID
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  e journal;
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  FOR e IN UPDATE journal SET outcome = 'unknown' WHERE id IN (
    SELECT id FROM journal WHERE outcome = 'sending' AND NOT lease_is_held (process) FOR UPDATE SKIP LOCKED) RETURNING *
  LOOP
    PERFORM append_entry (e);
  END LOOP;
END $$;

-- Each claim has its digest and, when it refuses a repeat, the seconds (0 for ever). Without a process, nothing is sent
-- and the entry is done. The verdict is null, "rival" or "repeat" (about an entry), "held" or "closed" (about a request).
CREATE FUNCTION journal_begin (service TEXT, action TEXT, target TEXT, customer TEXT, amount BIGINT, currency TEXT,
                               reason TEXT, folded_reason TEXT, correlation TEXT, evidence TEXT, changes TEXT, claims TEXT,
                               holder TEXT, desk TEXT, request TEXT,
                               OUT verdict TEXT, OUT about INTEGER, OUT claim_place INTEGER, OUT e journal)
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  done TEXT := require_role ('agent', 'supervisor');
  listed JSON := claims;
  digests TEXT[] := '{}';
  digest TEXT;
  seconds BIGINT;
  sought RECORD;
  a approvals;
BEGIN
  IF service = 'team' THEN
    RAISE 'the server alone writes those entries' USING ERRCODE = 'insufficient_privilege';
  END IF;
  IF holder IS NOT NULL AND NOT EXISTS (SELECT FROM leases WHERE process = holder AND expires_at > utc_now (55)) THEN
    done := lease_renew (holder, desk, 60);
  END IF;
  done := lock_chain ();

  -- A commit whose answer was lost is asked for again.
  IF EXISTS (SELECT FROM journal WHERE correlation_id = correlation) THEN
    SELECT * INTO e FROM journal WHERE correlation_id = correlation;
    IF holder IS NOT NULL AND (e.outcome <> 'sending' OR e.process <> holder) THEN
      verdict := 'rival';
      about := e.id;
    END IF;
    RETURN;
  END IF;

  -- Open claims first: an ending that commits between the two looks is then seen by one of them.
  FOR place IN 0 .. json_array_length (listed) - 1 LOOP
    claim_place := place;
    digest := listed -> place ->> 'digest';
    seconds := listed -> place ->> 'seconds';
    -- An intent may make the same claim twice.
    CONTINUE WHEN digest = ANY (digests) AND seconds IS NULL;
    digests := array_remove (digests, digest) || digest;
    SELECT 'rival', entry INTO verdict, about FROM open_claims WHERE claim = digest;
    IF verdict IS NULL AND seconds IS NOT NULL THEN
      SELECT 'repeat', id INTO verdict, about
        FROM (SELECT id, created_at FROM journal_claims JOIN journal ON id = entry
              WHERE claim = digest AND outcome = 'done'
              UNION ALL SELECT NULL, created_at FROM carried_claims WHERE claim = digest) AS earlier
        WHERE seconds = 0 OR created_at > utc_now (-seconds) ORDER BY id DESC NULLS LAST LIMIT 1;
    END IF;
    IF verdict IS NOT NULL THEN
      RETURN;
    END IF;
  END LOOP;

  e.agent := session_user;
  e.service := service;
  e.action := action;
  e.target := target;
  e.customer := customer;
  e.amount := amount;
  e.currency := currency;
  e.reason := reason;
  e.folded_reasons := folded_reason;
  e.correlation_id := correlation;
  e.evidence := evidence;
  e.process := holder;
  e.sender := CASE WHEN holder IS NOT NULL THEN e.agent END;
  e.outcome := CASE WHEN holder IS NULL THEN 'done' ELSE 'sending' END;
  IF find_policy (action) IS NOT NULL THEN
    e.payer := CASE WHEN find_policy (action) LIKE '%-threshold'
      THEN coalesce (request::JSON ->> 'payer', lower (customer), CASE WHEN amount IS NOT NULL THEN '' END) END;
    SELECT * INTO sought FROM seek_approval (e, request::JSON);
    a := sought.a;
    IF sought.verdict IS NOT NULL THEN
      verdict := sought.verdict;
      about := a.id;
      RETURN;
    END IF;
    e.agent := coalesce (a.requested_by, e.agent);
    e.approved_by := a.decided_by;
    e.reason := CASE WHEN a.id IS NULL THEN e.reason ELSE a.reason END;
  END IF;

  e := add_entry (e, changes::JSON, holder IS NOT NULL);
  FOREACH digest IN ARRAY digests LOOP
    INSERT INTO journal_claims VALUES (digest, e.id);
    IF holder IS NOT NULL THEN
      INSERT INTO open_claims VALUES (digest, e.id);
    END IF;
  END LOOP;
  IF a.id IS NOT NULL THEN
    UPDATE approvals SET state = 'used', entry = e.id, closed_at = utc_now (0) WHERE id = a.id;
    IF holder IS NULL THEN
      done := conclude_approval (e.id, TRUE);
    END IF;
  END IF;
END $$;

-- Without a settler, it is the reply that the sender got, which prevails over a settlement and is told once.
-- The verdict is null (the entry changed), "unchanged", "missing", "sending", "settled", "held" or "closed".
CREATE FUNCTION journal_end (ending BIGINT, holder TEXT, new_outcome TEXT, new_target TEXT, new_customer TEXT,
                             new_reference TEXT, new_code TEXT, new_amount BIGINT, new_currency TEXT, settler TEXT,
                             why TEXT, folded_why TEXT, was_considered BIGINT, grant_id BIGINT,
                             OUT verdict TEXT, OUT about INTEGER, OUT e journal)
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  done TEXT := require_role ('agent', 'supervisor');
  was_sending BOOLEAN;
  wanted journal;
  sought RECORD;
  a approvals;
BEGIN
  IF new_outcome = 'sending' OR (settler IS NOT NULL AND new_outcome NOT IN ('done', 'refused')) THEN
    RAISE 'an entry cannot end so' USING ERRCODE = 'invalid_parameter_value';
  ELSIF settler IS NOT NULL THEN
    done := journal_mark_orphans ();
  END IF;

  -- Nearly always, a sender ends in time what needed no grant. That takes one short statement.
  IF settler IS NULL THEN
    UPDATE journal SET outcome = new_outcome, reference = coalesce (new_reference, reference),
      service_code = coalesce (new_code, service_code),
      target = CASE WHEN action = 'user-close' THEN target ELSE coalesce (new_target, target) END,
      amount = coalesce (new_amount, amount), currency = coalesce (new_currency, currency),
      customer = coalesce (customer, new_customer), sender = NULL, updated_at = utc_now (0)
      WHERE id = ending AND outcome = 'sending' AND sender = session_user::TEXT AND process = holder AND approved_by IS NULL
      RETURNING * INTO e;
    IF FOUND THEN
      IF new_outcome <> 'unknown' THEN
        DELETE FROM open_claims WHERE entry = ending;
      END IF;
      RETURN;
    END IF;
  END IF;

  SELECT * INTO e FROM journal WHERE id = ending FOR NO KEY UPDATE;
  was_sending := e.outcome = 'sending';
  verdict := CASE
    WHEN e.id IS NULL THEN 'missing'
    WHEN settler IS NULL THEN CASE WHEN (e.sender, e.process) IS DISTINCT FROM (session_user::TEXT, holder)
                                     OR (NOT was_sending AND new_outcome IN ('unknown', e.outcome)) THEN 'unchanged' END
    WHEN was_sending THEN 'sending'
    WHEN e.outcome NOT IN ('unknown', 'waiting') THEN 'settled' END;
  IF verdict IS NOT NULL THEN
    RETURN;
  END IF;

  IF settler = 'agent' THEN
    SELECT 'team', 'journal-settle', e.id, e.customer, e.amount, e.currency, why
      INTO wanted.service, wanted.action, wanted.target, wanted.customer, wanted.amount, wanted.currency, wanted.reason;
    SELECT * INTO sought FROM seek_approval (wanted, json_build_object ('grant', grant_id,
      'fingerprint', concat_ws (' ', e.outcome, e.updated_at, new_outcome), 'terms', json_build_object ('outcome', new_outcome)));
    a := sought.a;
    IF sought.verdict IS NOT NULL THEN
      verdict := sought.verdict;
      about := a.id;
      RETURN;
    ELSIF a.id IS NOT NULL THEN
      why := a.reason;
      UPDATE approvals SET state = 'used', entry = e.id, closed_at = utc_now (0), fingerprint = NULL, terms = NULL
        WHERE id = a.id;
    END IF;
  END IF;

  -- A closure allows an erasure, so it stays that of the user who was named.
  UPDATE journal SET outcome = new_outcome, reference = coalesce (new_reference, reference),
    target = CASE WHEN settler = 'agent' OR action = 'user-close' THEN target ELSE coalesce (new_target, target) END,
    amount = CASE WHEN settler = 'agent' THEN amount ELSE coalesce (new_amount, amount) END,
    currency = CASE WHEN settler = 'agent' THEN currency ELSE coalesce (new_currency, currency) END,
    service_code = coalesce (new_code, service_code), customer = coalesce (customer, new_customer), settled_by = settler,
    settling_agent = CASE WHEN settler = 'agent' THEN coalesce (a.requested_by, session_user) END,
    settling_approver = a.decided_by, settling_reason = why,
    folded_reasons = coalesce (coalesce (folded_reasons, '') || ' ' || folded_why, folded_reasons),
    sender = CASE WHEN settler IS NOT NULL THEN sender END, updated_at = utc_now (0)
    WHERE id = e.id RETURNING * INTO e;
  IF new_outcome <> 'unknown' THEN
    DELETE FROM open_claims WHERE entry = e.id;
  END IF;
  IF e.approved_by IS NOT NULL THEN
    done := conclude_approval (e.id, NOT was_sending OR was_considered = 1 OR new_outcome NOT IN ('not-sent', 'refused'));
  END IF;
  IF NOT was_sending THEN
    done := append_entry (e);
  END IF;
END $$;

-- Names one entry, or those of a service whose target is that one or starts with it and a slash.
CREATE FUNCTION journal_name_customer (one BIGINT, of_service TEXT, of_target TEXT, who TEXT) RETURNS VOID
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  e journal;
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  FOR e IN UPDATE journal SET customer = who WHERE customer IS NULL AND who IS NOT NULL AND service <> 'team'
    AND (id = one OR (service = of_service AND target >= of_target AND target < of_target || '0'
                      AND starts_with (target || '/', of_target || '/'))) RETURNING *
  LOOP
    PERFORM append_entry (e);
  END LOOP;
END $$;

CREATE FUNCTION was_closed (who TEXT) RETURNS BOOLEAN LANGUAGE sql STABLE
  RETURN EXISTS (SELECT FROM journal WHERE lower (customer) = lower (who) AND lower (target) = lower (who COLLATE "C")
                   AND action = 'user-close' AND outcome = 'done');

CREATE FUNCTION journal_erase_customer (who TEXT) RETURNS VOID
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = comptoir, pg_temp AS $$
DECLARE
  e journal;
BEGIN
  PERFORM require_role ('agent', 'supervisor');
  IF NOT was_closed (who) AND NOT EXISTS (SELECT FROM erased_customers WHERE user_id = lower (who)) THEN
    RAISE 'only a closed customer is erased' USING ERRCODE = 'CPT14';
  END IF;
  FOR e IN UPDATE journal SET erased = 1, salt = gen_random_uuid (),
      evidence = CASE WHEN lower (target) = lower (who COLLATE "C") THEN NULL ELSE evidence END
    WHERE lower (customer) = lower (who) AND erased IS NULL AND (EXISTS (SELECT FROM journal_changes WHERE entry = id)
      OR (lower (target) = lower (who COLLATE "C") AND evidence IS NOT NULL)) RETURNING *
  LOOP
    UPDATE journal_changes SET old_value = NULL, new_value = NULL WHERE entry = e.id;
    PERFORM append_entry (e);
  END LOOP;
  -- An unknown outcome of theirs must still be settled.
  PERFORM lapse_approval (id, 'record') FROM approvals WHERE lower (customer) = lower (who) AND action <> 'journal-settle';
END $$;
