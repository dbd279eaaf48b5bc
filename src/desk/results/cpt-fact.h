/* What stands behind a line of the inbox. Nothing in its "key" or its "digest" depends on the language or on
 * the desk, since colleagues compare them.
 *
 * The rest is optional:
 *   "since"        when it came about
 *   "record"       the location of the record that it is about; it may stay in the journal for good
 *   "user-id"      its customer, with their "customer-name"
 *   "must-settle"  it cannot be done or put off
 *   "case-kind"    it is the case whose reference is the key, with its "deadline", "owner",
 *                  "put-off-until" and "is-overdue" */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_TYPE_FACT (cpt_fact_get_type ())
CPT_DECLARE_RECORD (CptFact, cpt_fact, FACT)

/* @key tells it from the others of its card. It changes when one of those fields of @record does.
 * Returns: (transfer full) */
CptFact *cpt_fact_new (const char *key, gpointer record, ...) G_GNUC_NULL_TERMINATED;

/* @field: an instant of @record, or a day. */
void cpt_fact_set_since (CptFact *self, gpointer record, const char *field);

/* @id: (nullable): follows @prefix. */
void cpt_fact_set_record (CptFact *self, const char *prefix, const char *id);

/* For a key made of what is personal. Returns: (transfer full) */
char *cpt_fact_digest (const char *text);

G_END_DECLS
