-- A closed user is erased in the transaction that learns of the closure, whoever learns of it.
CREATE TRIGGER erase_closed_user AFTER UPDATE OF outcome ON journal
  WHEN new.action = 'user-close' AND new.outcome = 'done' BEGIN
  DELETE FROM documents WHERE subject = new.target COLLATE NOCASE
    OR (collection = 'drafts' AND subject IS NULL AND instr (content, json_quote (new.target)));
  UPDATE journal SET evidence = NULL WHERE service = 'users' AND target = new.target;
END;
