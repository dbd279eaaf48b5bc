#pragma once

#include <glib/gi18n.h>

#include "record/cpt-draft.h"

G_BEGIN_DECLS

#define MANDATORY (CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED)

/* The API only suggests values, so every choice takes others. */
#define SUGGESTED (CPT_FIELD_WRITABLE | CPT_FIELD_OPEN)

/* The rows of a validity period. A type that has them checks with cpt_account_check_period(). */
#define PERIOD_FIELDS(start_flags)                                                                           \
  { "valid-from", "validFor/startDateTime|validFor/startTime", .kind = CPT_FIELD_INSTANT,                    \
    .label = N_ ("Valid from"), .flags = (start_flags) },                                                    \
  {                                                                                                          \
    "valid-to", "validFor/endDateTime|validFor/endTime",                                                     \
        .kind = CPT_FIELD_INSTANT, .label = N_ ("Valid until"), .flags = CPT_FIELD_WRITABLE                  \
  }

/* A final type that adds nothing to @Parent. */
#define DEFINE_PLAIN_RECORD(Type, prefix, Parent, PARENT_TYPE)                                               \
  CPT_DEFINE_FINAL_RECORD (Type, prefix, Parent, PARENT_TYPE)                                                \
  static void prefix##_class_init (Type##Class *klass) {}

extern const CptChoice cpt_account_frequencies[];

void cpt_account_check_period (CptDraft *draft);
void cpt_account_start_today (CptDraft *draft);

/* Installs @fields, the check of their period, and today as its default start. */
void cpt_account_install_dated_fields (gpointer klass, const CptField *fields, guint n_fields);

G_END_DECLS
