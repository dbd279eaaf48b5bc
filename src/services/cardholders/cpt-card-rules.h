/* The cardholder service's validation types, each written once, as rules for a field table. */

#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* Digits that fit in 64 bits. */
void cpt_rule_numeric_id (CptDraft *draft, const CptField *field);

/* 15 or 16 digits that pass the Luhn check; spaces and dashes may be typed. */
void cpt_rule_card_number (CptDraft *draft, const CptField *field);
void cpt_rule_security_code (CptDraft *draft, const CptField *field);
void cpt_rule_expiry_month (CptDraft *draft, const CptField *field);

/* This year or one of the next twenty, in two digits or four. */
void cpt_rule_expiry_year (CptDraft *draft, const CptField *field);

/* The service cuts a longer text without a word, so these warn. */
void cpt_rule_trim_10 (CptDraft *draft, const CptField *field);
void cpt_rule_trim_20 (CptDraft *draft, const CptField *field);
void cpt_rule_trim_40 (CptDraft *draft, const CptField *field);

/* At most 40 characters once runs of spaces are collapsed. */
void cpt_rule_token_40 (CptDraft *draft, const CptField *field);

/* @code: (nullable): in any case. */
gboolean cpt_is_us_state (const char *code);

/* 28 is 2028. */
gint64 cpt_expiry_year_in_full (gint64 year);

/* Returns: (transfer full): a copy of @record whose values are in the form that their rules check, which
 * is the one that the service keeps. */
gpointer cpt_card_rules_normalize (gpointer record);

/* Hides all but the last four digits of whatever could be a card number in @text.
 * Returns: (transfer full) */
char *cpt_mask_card_numbers (const char *text);

G_END_DECLS
