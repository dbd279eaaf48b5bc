/* A movement as it is searched. Its wording, which confirmations hold, is a hash of this text. */

#pragma once

#include "formats/cpt-movement.h"

G_BEGIN_DECLS

/* A movement's text is these lines, then its details and its parts. */
typedef enum
{
  CPT_LINE_LABEL,
  CPT_LINE_COUNTERPARTY,
  CPT_LINE_REFERENCE
} CptIndexLine;

/* Appends @text folded, without spaces and separators. */
void cpt_index_append_text (GString *out, const char *text);
void cpt_index_append_movement (GString *out, const CptMovementData *movement);

/* Appends what stands for the amount of a batch's payment. @scaled: from cpt_index_scale(). */
void cpt_index_append_amount (GString *out, gint64 scaled, gboolean with_sign);

/* An amount in ten-thousandths, so that any two can be ordered. */
gint64 cpt_index_scale (gint64 minor, guint decimals);

G_END_DECLS
