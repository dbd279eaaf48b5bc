#pragma once

#include "features/import/cpt-import.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_ORIGIN_CELL,
  CPT_ORIGIN_DUPLICATE,
  CPT_ORIGIN_SERVICE,
} CptProblemOrigin;

/* What two rows should not share. */
typedef enum
{
  CPT_KEY_ID,
  CPT_KEY_EMAIL,
  CPT_KEY_ALIAS,
  CPT_KEY_PHONE,
  CPT_KEY_PERSON,
  CPT_N_KEYS
} CptRowKey;

struct _CptImportRow
{
  GObject parent_instance;
  guint index; /* in the table */
  guint line;
  CptUser *user;
  CptRowState state;
  GArray *problems; /* (nullable) */
  GError *failure;
  char *keys[CPT_N_KEYS];
  guint twins[CPT_N_KEYS]; /* the earlier line with that key, or 0 */
  gboolean is_hidden;
  GListModel *namesakes; /* (nullable): of CptUser, once the service has been asked */
  gboolean has_unstored_corrections;
};

typedef struct
{
  CptImportField field;
  CptImportField disputed; /* the field that it and another column have the same right to */
  gboolean continues;      /* a second surname or address line: joined after the others */
  gboolean is_known;
  gboolean is_status; /* as in our exports */
} CptImportColumn;

struct _CptImport
{
  GObject parent_instance;
  GFile *file;
  CptTable *book;  /* the first sheet */
  CptTable *table; /* the sheet that holds the users */
  JsonNode *choices;
  guint header;
  CptImportColumn *columns;
  GListStore *rows;
  char *lookup_failure; /* (nullable): why some rows' namesakes are not known */

  GHashTable *activities; /* the code of each label, in every language */
  GHashTable *closed;     /* the keys of the status "closed", in every language */
  guint n_closed;         /* rows that were passed over for it */
  char *date_doubt;       /* (nullable): why the month may come first */
  gboolean lacks_ids;
  gboolean has_civility_zero;     /* so its numbers are the service's codes */
  gboolean has_civility_initials; /* "H" for hombre, so "M" may be mujer */
};

/* One cell on its way to the draft. */
typedef struct
{
  char *text;
  CptCellKind kind;
  gboolean is_corrected;
  CptProblem problem;
} CptImportCell;

/* cpt-import.c. @row: of the table. Returns: the caller frees its text. */
CptImportCell cpt_import_read_cell (CptImport *self, guint row, CptImportField field);
/* Returns: (transfer full): its member's name among the "mends". @row: of the table. */
char *cpt_import_make_row_name (CptImport *self, guint row);
void cpt_import_row_changed (CptImport *self, CptImportRow *row);

/* cpt-import-columns.c. @catalogues: of cpt_catalogue_load(), ending with NULL. */
void cpt_import_map_columns (CptImport *self, GHashTable *const *catalogues);

/* cpt-import-values.c */
void cpt_import_survey (CptImport *self, GHashTable *const *catalogues);
/* Whether the file says that this user is closed. */
gboolean cpt_import_is_closed (CptImport *self, guint row);
void cpt_import_check_row (CptImport *self, CptImportRow *row);

/* cpt-import-dates.c */
void cpt_import_survey_dates (CptImport *self);
void cpt_import_read_date (CptImport *self, CptImportCell *cell);

/* cpt-import-row.c. @message: (transfer full) */
void cpt_import_row_add_problem (CptImportRow *self, CptProblemOrigin origin, CptImportField field,
                                 gboolean blocks, char *message);
void cpt_import_row_clear_problems (CptImportRow *self, CptProblemOrigin origin);
/* Whether @user has its id, names and date of birth. */
gboolean cpt_import_row_is_person (CptImportRow *self, CptUser *user);
/* @user: (transfer full) */
void cpt_import_row_set_user (CptImportRow *self, CptUser *user);
/* @seen: CPT_N_KEYS tables, which it adds itself to. Returns: whether its duplicates changed. */
gboolean cpt_import_row_find_twins (CptImportRow *self, GHashTable *const *seen);
/* Makes an open row ready or invalid, as its problems say. */
void cpt_import_row_judge (CptImportRow *self);

G_END_DECLS
