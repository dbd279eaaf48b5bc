/* What the text of an MT940 movement says, in the notations that banks have for it. */

#pragma once

#include <string.h>

#include "formats/cpt-mt940-private.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_PARTY_OTHER, /* whoever is not the holder */
  CPT_PARTY_PAYER,
  CPT_PARTY_BENEFICIARY,
  CPT_PARTY_FIRST_PAYER,
  CPT_PARTY_LAST_BENEFICIARY,
  CPT_N_PARTIES,
} CptParty;

#define CPT_NARRATIVE_NAME_SIZE 288

/* Texts go straight to the buffer. The parties wait, since the end of the text may tell of a return. */
typedef struct
{
  CptMovementBuffer *buffer;
  CptParty subject; /* of a name or an account that comes now */
  char names[CPT_N_PARTIES][CPT_NARRATIVE_NAME_SIZE];
  char accounts[CPT_N_PARTIES][CPT_NARRATIVE_NAME_SIZE];
  gboolean has_party, has_mandate;
  gsize rate_place; /* in the details, after the original amount; or 0 */
} CptNarrative;

static inline CptSpan
cpt_span_of (const char *text)
{
  return (CptSpan){ text, text + strlen (text) };
}

/* All texts here are UTF-8 without control characters. */

/* Appends the words of @text, with one space before each but the first of @out. */
void cpt_narrative_append_words (GString *out, CptSpan text);

/* Whether @text is empty, or a word such as NONREF. */
gboolean cpt_narrative_is_blank (CptSpan text);

/* Returns: FALSE, having done nothing, for a blank. */
gboolean cpt_narrative_add_detail (CptNarrative *self, const char *qualifier, CptSpan text);

/* Keeps a name or an account in @slot. A second one, or one too long to be one, becomes a detail. */
void cpt_narrative_keep (CptNarrative *self, char slot[CPT_NARRATIVE_NAME_SIZE], CptSpan text);

/* Whether @text has codes such as "/NAME/" or "SVWZ+", and so is not meant to be read as it is. */
gboolean cpt_narrative_has_codes (const char *text);

/* Reads those codes, and words such as "MOTIF:" too if @is_prose. Returns: what stands before the first. */
CptSpan cpt_narrative_read_keywords (CptNarrative *self, const char *text, gboolean is_prose);

/* Reads "166?00GUTSCHRIFT?20…". Returns: FALSE, having done nothing, when @text is not of that kind. */
gboolean cpt_narrative_read_subfields (CptNarrative *self, const char *text);

/* Reads a :NS: field, whose lines are numbered as subfields are. */
void cpt_narrative_read_numbered_lines (CptNarrative *self, CptSpan lines, const CptFixedText *encoding);

G_END_DECLS
