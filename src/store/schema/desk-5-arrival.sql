-- How far this desk has come with its team. What it stored alone stays here, beside the team's copy.
CREATE TABLE team_standing (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  team TEXT, -- its identity
  last_event INTEGER NOT NULL, -- the team has the entries as they stood then
  mark TEXT, -- which the server recorded with them, and lacks if it was restored since
  last_erasure INTEGER NOT NULL, -- of the team's, that was made here too
  erasure_token TEXT
);
INSERT INTO team_standing VALUES (1, NULL, 0, NULL, 0, NULL);

CREATE INDEX journal_claims_by_entry ON journal_claims (entry);

-- A name for the other tables as they now stand, which a server records once it has their rows. Whatever a team would
-- want takes it away. It is empty while there is nothing to bring.
CREATE TABLE lone_stamp (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  stamp TEXT NOT NULL
);
INSERT INTO lone_stamp SELECT 1, '' WHERE NOT EXISTS (
  SELECT 1 FROM notes UNION ALL SELECT 1 FROM cardholder_links UNION ALL SELECT 1 FROM user_events
  UNION ALL SELECT 1 FROM user_archives UNION ALL SELECT 1 FROM pending_closures UNION ALL SELECT 1 FROM erased_customers
  UNION ALL SELECT 1 FROM followed_payments UNION ALL SELECT 1 FROM erased_payments
  UNION ALL SELECT 1 FROM reconciliation_decisions);

CREATE TRIGGER unstamp_new_claim AFTER INSERT ON carried_claims BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_later_claim AFTER UPDATE ON carried_claims BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_settings AFTER INSERT ON account_settings BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_category AFTER INSERT ON categories BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_rule AFTER INSERT ON site_rules BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_note AFTER INSERT ON notes BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_book AFTER INSERT ON book_files BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_link AFTER INSERT ON cardholder_links BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_other_link AFTER UPDATE ON cardholder_links BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_event AFTER INSERT ON user_events BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_archive AFTER INSERT ON user_archives BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_closure AFTER INSERT ON pending_closures BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_erased_customer AFTER INSERT ON erased_customers BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_payment AFTER INSERT ON followed_payments BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_erased_payment AFTER INSERT ON erased_payments BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_wider_erasure AFTER UPDATE ON erased_payments BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_decision AFTER INSERT ON reconciliation_decisions BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_item_note AFTER INSERT ON item_notes BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_other_item_note AFTER UPDATE ON item_notes WHEN NEW.body <> '' BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_mark AFTER INSERT ON line_marks WHEN NEW.fact IS NOT NULL BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_other_mark AFTER UPDATE OF stamp ON line_marks BEGIN DELETE FROM lone_stamp; END;
CREATE TRIGGER unstamp_new_period AFTER INSERT ON periods BEGIN DELETE FROM lone_stamp; END;
-- Each change to a case is an event.
CREATE TRIGGER unstamp_case_event AFTER INSERT ON case_events BEGIN DELETE FROM lone_stamp; END;
