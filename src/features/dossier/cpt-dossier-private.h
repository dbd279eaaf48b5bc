/* read each source in turn → on a thread, sift what is other people's, and write → tell the case
 *
 * One step runs at a time, so a job or the thread has the dossier to itself. */

#pragma once

#include "features/dossier/cpt-dossier-person.h"
#include "features/dossier/cpt-dossier.h"
#include "formats/cpt-pdf.h"
#include "services/cardholders/cpt-holder-scope.h"
#include "services/cpt-services.h"
#include "store/shared/cases/cpt-case.h"

G_BEGIN_DECLS

/* In the order in which they are read and printed. */
typedef enum
{
  CPT_PART_USER,
  CPT_PART_BANK_ACCOUNTS,
  CPT_PART_ACCOUNTS,
  CPT_PART_LINK,
  CPT_PART_ASSOCIATIONS,
  CPT_PART_HOLDER,
  CPT_PART_PREPAID_ACCOUNTS,
  CPT_PART_PREPAID_CARDS,
  CPT_PART_SIGN_ON,
  CPT_PART_SAVED_CARDS,
  CPT_PART_PHOTOS,
  CPT_PART_CASES,
  CPT_PART_NOTES,
  CPT_PART_PAYMENTS,
  CPT_PART_TRANSFERS,
  CPT_PART_CARD_OPERATIONS,
  CPT_PART_TRANSACTIONS,
  CPT_PART_MOVEMENTS,
  CPT_PART_QUEUE,
  CPT_PART_CALLBACKS,
  CPT_PART_LINES,
  CPT_PART_JOURNAL,
  CPT_PART_APPROVALS,
  CPT_PART_VIEWS,
  CPT_N_PARTS,
} CptDossierPart;

/* Reads the current part, and ends with cpt_dossier_end_part(). */
typedef void (*CptDossierReader) (CptDossier *self);

typedef struct
{
  const char *id;
  const char *label; /* N_() */
  CptDossierReader read;
  CptServiceId service;  /* CPT_N_SERVICES for what the desk keeps */
  CptDossierPart after;  /* it cannot be read without that one; CPT_N_PARTS for none */
  gboolean names_others; /* its texts may */
  /* For a part that is printed as lines: the fields of their three columns, each (nullable). */
  const char *when, *what, *amount;
  const char *caveat; /* (nullable): the field that may say that the amount did not move */
} CptDossierPartInfo;

extern const CptDossierPartInfo cpt_dossier_parts[CPT_N_PARTS];

typedef struct
{
  GPtrArray *records;
  CptDossierState state;
  GError *error;           /* (nullable) */
  const char *remark;      /* (nullable): N_(), for the person as for the agent */
  gboolean is_not_offered; /* the error is that the service has no such route */
} CptFindings;

/* A file of the ZIP, beside the PDF and the JSON. */
typedef struct
{
  char *path;
  GBytes *content;
} CptEnclosure;

struct _CptDossier
{
  GObject parent_instance;
  CptDesk *desk;
  CptProfile *profile; /* a copy of the desk's, for the thread */
  char *case_id;
  CptLanguage language; /* CPT_N_LANGUAGES for the agent's */
  gboolean without_notes;
  CptCountry country; /* whose authority to name */
  GFile *file;
  GDateTime *made_at;

  GTask *task; /* while it is being saved */
  CptDossierPart part;
  CptDate month;          /* of the operations being read */
  GHashTable *operations; /* each that was read, as the service wrote it, to its month */
  guint n_searched;       /* IBANs, for their movements */
  CptHolderScope *scope;  /* (nullable) */
  gboolean has_sign_on;   /* the scope's user is the person */

  CptPerson *person;
  CptFindings findings[CPT_N_PARTS];
  GHashTable *enclosures; /* by the key of their record */
  gboolean is_erased;
  gint64 note_days, case_years; /* how long each is kept: 0 for good, -1 when that could not be read */
  GError *case_error;           /* (nullable) */
};

/* cpt-dossier.c */
GCancellable *cpt_dossier_get_cancellable (CptDossier *self);
/* Returns: (transfer none) (nullable): the first record of @part. */
gpointer cpt_dossier_get_record (CptDossier *self, CptDossierPart part);
/* To the current part. @found: (transfer full) (nullable): a record, or a list of them. */
void cpt_dossier_add (CptDossier *self, gpointer found);
/* @error: (transfer full) (nullable) */
void cpt_dossier_end_part (CptDossier *self, GError *error);
/* Adds what @list (transfer full) gives, even if it fails part-way, and ends the part. */
void cpt_dossier_read_list (CptDossier *self, CptPagedList *list);

/* cpt-dossier-sources.c. Returns: (transfer full) */
CptDossierSource *cpt_dossier_describe_part (CptDossier *self, CptDossierPart part);
/* Returns: (transfer full) (nullable): a sentence that names the services that the profile lacks. */
char *cpt_dossier_describe_unasked (CptDossier *self);

/* Each is a CptDossierReader: in cpt-dossier-user.c, */
void cpt_dossier_read_user (CptDossier *self);
void cpt_dossier_read_bank_accounts (CptDossier *self);
void cpt_dossier_read_operations (CptDossier *self);
void cpt_dossier_read_queue (CptDossier *self);
void cpt_dossier_read_accounts (CptDossier *self);
/* in cpt-dossier-holder.c, */
void cpt_dossier_read_link (CptDossier *self);
void cpt_dossier_read_associations (CptDossier *self);
void cpt_dossier_read_holder (CptDossier *self);
void cpt_dossier_read_holdings (CptDossier *self);
void cpt_dossier_read_sign_on (CptDossier *self);
void cpt_dossier_read_photos (CptDossier *self);
/* and in cpt-dossier-desk.c. */
void cpt_dossier_read_store (CptDossier *self);
void cpt_dossier_read_movements (CptDossier *self);
void cpt_dossier_read_views (CptDossier *self);

/* cpt-dossier-lines.c. A mark on a line of Today, as the person gets it. */
#define CPT_TYPE_DOSSIER_LINE (cpt_dossier_line_get_type ())
CPT_DECLARE_RECORD (CptDossierLine, cpt_dossier_line, DOSSIER_LINE)
/* Within a job. */
void cpt_dossier_load_lines (CptDossier *self, CptTxn *txn, GError **error);

/* cpt-dossier-sieve.c. Replaces each record of @part by a copy that holds nothing of other people's. */
void cpt_dossier_sift (CptDossier *self, CptDossierPart part);
/* Returns: (transfer none) (nullable): the unknown members of such a copy. */
JsonNode *cpt_dossier_get_extras (gpointer record);

/* cpt-dossier-members.c */
typedef enum
{
  CPT_MEMBER_PRINTED,
  CPT_MEMBER_DATA, /* a code or a repeat, which only the JSON has */
  CPT_MEMBER_DROPPED,
} CptMemberUse;

CptMemberUse cpt_dossier_get_use (gpointer record, const CptField *field);
/* What a service sent about @person that the table of @record does not know, without secrets.
 * Returns: (transfer full) (nullable): an object. */
JsonNode *cpt_dossier_find_extras (const CptPerson *person, gpointer record, gboolean names_others);

/* cpt-dossier-zip.c */
/* Gives @record, which has an "id", a file. @folder, @name: as they came. @content: (transfer full) */
void cpt_dossier_enclose (CptDossier *self, gpointer record, const char *folder, const char *name,
                          GBytes *content);
void cpt_enclosure_free (CptEnclosure *self);
/* Returns: (nullable): where the ZIP has the file of @record. */
const char *cpt_dossier_get_path (CptDossier *self, gpointer record);
/* Blocks. */
gboolean cpt_dossier_write (CptDossier *self, GError **error);

/* cpt-dossier-notice.c: what the law wants said. */
typedef void (*CptNoticeFunc) (const char *id, const char *heading, const char *text, gpointer user_data);
void cpt_dossier_tell_notice (CptDossier *self, CptNoticeFunc tell, gpointer user_data);

/* cpt-dossier-json.c, cpt-dossier-pdf.c. Each blocks, and returns (transfer full) (nullable). */
GBytes *cpt_dossier_make_json (CptDossier *self, GError **error);
GBytes *cpt_dossier_make_pdf (CptDossier *self, GError **error);

G_END_DECLS
