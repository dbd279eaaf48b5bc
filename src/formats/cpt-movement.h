#pragma once

#include "formats/cpt-statement-codes.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

/* A movement without the cost of an object. Texts are trimmed UTF-8, empty when absent, never NULL. */
typedef struct
{
  CptStatementFormat format;
  const char *account; /* the statement's id */
  CptDate booking_date;
  CptDate value_date; /* may be 0 */
  CptMoney amount;    /* in the statement's currency; negative for a debit */
  const char *code;   /* the interbank code as the file has it: see cpt_operation_type_find() */
  const char *bank_code;
  const char *reject_code;
  const char *label;
  const char *entry_number; /* of a cheque or a remittance; not unique */
  const char *reference;
  const char *counterparty;
  const char *remittance; /* the payer's text, joined again where the file splits it */
  /* A line "QUALIFIER\tTEXT\tCOMPLEMENT\n" for each detail, with CFONB's qualifiers in every format. */
  const char *details;
  guint n_details; /* the records, or the transactions of an entry, that they came from */
  gboolean is_unavailable;
  gboolean is_exempt; /* from the turnover commission */
  /* A line for each payment of a batch; empty for any other movement. See CptPartData. */
  const char *parts;
  gboolean lacks_booking_date; /* the value date stands in for it */
} CptMovementData;

/* One payment of a batch. Texts are as a movement's, and have no tab or line break. The library stores parts
 * as cpt_movement_parts_append() writes them, so add members at the end. */
typedef struct
{
  const char *amount; /* "-387.15", in its movement's currency; empty when the bank gives none */
  const char *counterparty;
  const char *remittance;
  const char *reference; /* from end to end */
  const char *account;   /* the counterparty's */
} CptPartData;

#define CPT_TYPE_MOVEMENT_PART (cpt_movement_part_get_type ())
CPT_DECLARE_RECORD (CptMovementPart, cpt_movement_part, MOVEMENT_PART)

#define CPT_TYPE_MOVEMENT_DETAIL (cpt_movement_detail_get_type ())
CPT_DECLARE_RECORD (CptMovementDetail, cpt_movement_detail, MOVEMENT_DETAIL)

/* One line of a bank statement. A subtype may add fields. */
#define CPT_TYPE_MOVEMENT (cpt_movement_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptMovement, cpt_movement, CPT, MOVEMENT, CptRecord)

struct _CptMovementClass
{
  CptRecordClass parent_class;
};

/* @type: CPT_TYPE_MOVEMENT or a subtype. Returns: (transfer full) */
gpointer cpt_movement_new (GType type, const CptMovementData *data);

/* The same for a row on screen. A batch may have thousands of payments, so its "details" and "parts" stay
 * empty: the next two calls give them, for a movement made either way. */
gpointer cpt_movement_new_row (GType type, const CptMovementData *data);

/* Returns: (transfer full) (element-type CptMovementDetail): the first @limit at most. */
GPtrArray *cpt_movement_dup_details (CptMovement *self, guint limit);

/* Returns: (transfer full): as CptMovementData.parts. */
char *cpt_movement_dup_parts (CptMovement *self);

/* Cuts the next line out of a copy of CptMovementData.details, in place, and moves *@cursor past it.
 * @parts receives the qualifier, the text and the complement. Returns: FALSE after the last line. */
gboolean cpt_movement_details_next (char **cursor, const char *parts[3]);

void cpt_movement_parts_append (GString *parts, const CptPartData *part);

/* The same as cpt_movement_details_next(), for a copy of CptMovementData.parts. */
gboolean cpt_movement_parts_next (char **cursor, CptPartData *part);

guint cpt_movement_parts_count (const char *parts);

/* Returns: (transfer full) */
CptMovementPart *cpt_movement_part_new (const CptPartData *data, const char *currency);

/* Returns: (transfer full): "Batch of 12 payments". */
char *cpt_format_batch (guint n_parts);

G_END_DECLS
