/* One row of a file of users. Signal "changed": its user, its problems or its state changed. */

#pragma once

#include "services/users/cpt-user.h"

G_BEGIN_DECLS

/* The fields that a file can give, in the order of the template. */
typedef enum
{
  CPT_IMPORT_ID,
  CPT_IMPORT_CIVILITY,
  CPT_IMPORT_FIRST_NAME,
  CPT_IMPORT_LAST_NAME,
  CPT_IMPORT_BIRTH_NAME,
  CPT_IMPORT_BIRTH_DATE,
  CPT_IMPORT_BIRTH_CITY,
  CPT_IMPORT_BIRTH_COUNTRY,
  CPT_IMPORT_ACTIVITY,
  CPT_IMPORT_EMAIL,
  CPT_IMPORT_PHONE,
  CPT_IMPORT_STREET,
  CPT_IMPORT_ZIP_CODE,
  CPT_IMPORT_CITY,
  CPT_IMPORT_COUNTRY,
  CPT_IMPORT_ALIAS,
  CPT_IMPORT_CONTRACT_COUNTRY,
  CPT_IMPORT_NONE,
} CptImportField;

const CptField *cpt_import_field_get (CptImportField field);

/* @name: (nullable): a property of CptUser. */
CptImportField cpt_import_field_find (const char *name);

typedef enum
{
  CPT_ROW_READY,
  CPT_ROW_SENDING,
  CPT_ROW_CREATED,
  CPT_ROW_CREATED_EARLIER,
  /* The states from here on are failures. */
  CPT_ROW_INVALID,
  CPT_ROW_REFUSED,
  CPT_ROW_UNKNOWN,
  CPT_N_ROW_STATES,
} CptRowState;

/* Indexed by CptRowState. */
extern const CptChoice cpt_row_states[];

#define CPT_TYPE_IMPORT_ROW (cpt_import_row_get_type ())
G_DECLARE_FINAL_TYPE (CptImportRow, cpt_import_row, CPT, IMPORT_ROW, GObject)

guint cpt_import_row_get_line (CptImportRow *self);
CptRowState cpt_import_row_get_state (CptImportRow *self);
gboolean cpt_import_row_has_failed (CptImportRow *self);

/* Whether mending it can still be of use. */
gboolean cpt_import_row_is_open (CptImportRow *self);

/* Returns: (transfer none): the user as it would be sent, without the values that could not be read. */
CptUser *cpt_import_row_get_user (CptImportRow *self);

/* Returns: (nullable): the field's error, or else its warning. */
const CptProblem *cpt_import_row_get_problem (CptImportRow *self, CptImportField field);

/* Whether it is ready, yet hidden in the spreadsheet, or has the name and date of birth of someone else. */
gboolean cpt_import_row_is_doubtful (CptImportRow *self);
/* Returns: (transfer full): its warnings that belong to no one cell. */
GStrv cpt_import_row_dup_warnings (CptImportRow *self);
/* Sets "hidden", "namesake-line" (an earlier row's) and "namesakes" (ids; null when they are not known). */
void cpt_import_row_add_doubts_to_json (CptImportRow *self, JsonNode *object);

gboolean cpt_import_row_has_error (CptImportRow *self, CptImportField field);
/* Returns: (nullable): why sending failed, unless that is the problem of one field. */
const GError *cpt_import_row_get_failure (CptImportRow *self);

G_END_DECLS
