-- Typed text used to be stored with its card numbers.
UPDATE journal SET reason = mask_text (reason) WHERE reason != mask_text (reason);
UPDATE documents SET content = mask_json (content) WHERE collection IN ('drafts', 'imports', 'notes', 'user-filters');
UPDATE OR IGNORE documents SET key = mask_text (key), subject = mask_text (subject) WHERE collection = 'user-filters';
UPDATE documents SET content = json_set (content, '$.subtitle', mask_text (content ->> 'subtitle'))
  WHERE collection = 'recent' AND key GLOB 'payments/*' AND json_valid (content);
UPDATE documents SET content = json_set (content, '$.payment.message', mask_text (content ->> '$.payment.message'),
    '$.words', replace (content ->> 'words', content ->> '$.payment.message', mask_text (content ->> '$.payment.message')))
  WHERE collection = 'payments' AND json_valid (content)
  AND content ->> '$.payment.message' != mask_text (content ->> '$.payment.message');
