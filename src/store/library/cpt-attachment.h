#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* One file of a statement, unpacked. Its "name" is safe to use in any folder. It is read with its "hints", if
 * it has any. */
#define CPT_TYPE_ATTACHMENT (cpt_attachment_get_type ())
CPT_DECLARE_RECORD (CptAttachment, cpt_attachment, ATTACHMENT)

/* @name: (nullable): as it came; only its last part is kept. Returns: (transfer full) */
CptAttachment *cpt_attachment_new (const char *name, const char *format, GBytes *bytes);

/* Returns: (transfer none) */
GBytes *cpt_attachment_get_bytes (CptAttachment *self);

G_END_DECLS
