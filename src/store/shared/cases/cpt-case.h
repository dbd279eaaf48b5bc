/* A case: a matter that someone must see through, perhaps by a day that the law sets. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* A deadline this many days away, or fewer, is due soon. */
#define CPT_CASE_SOON_DAYS 5
#define CPT_MOST_CASE_YEARS 100

/* Whose law applies. */
typedef enum
{
  CPT_COUNTRY_FRANCE,
  CPT_COUNTRY_SPAIN,
} CptCountry;

typedef enum
{
  CPT_CASE_PAYMENT_COMPLAINT,
  CPT_CASE_COMPLAINT,
  CPT_CASE_UNAUTHORISED_PAYMENT,
  CPT_CASE_DATA_ACCESS,
  CPT_CASE_FRAUD,
  CPT_CASE_DEATH,
  CPT_CASE_FOLLOW_UP,
  CPT_N_CASE_KINDS,
} CptCaseKind;

/* The first two are indexed by their enums. */
extern const CptChoice cpt_countries[];
extern const CptChoice cpt_case_kinds[];
extern const CptChoice cpt_case_states[];
extern const CptChoice cpt_case_outcomes[];

/* A row of a list. Its "id" is the reference that customers are given. "standing" is what its pill says:
 * closed, overdue, due-soon, put-off, waiting or open. "next-day" is the earlier of "due" and
 * "acknowledge-by". */
#define CPT_TYPE_CASE (cpt_case_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptCase, cpt_case, CPT, CASE, CptRecord)

struct _CptCaseClass
{
  CptRecordClass parent_class;
};

/* Each takes a CptCase as @self. */
CptCaseKind cpt_case_get_kind (gpointer self);
CptCountry cpt_case_get_country (gpointer self);
gboolean cpt_case_is_closed (gpointer self);

/* Whether the customer asks for redress, so that the case is upheld or rejected, and keeps them from being
 * closed. */
gboolean cpt_case_is_complaint (gpointer self);

/* Whether the target of @entry, a CptJournalEntry, is a case's reference. */
gboolean cpt_case_is_target_of (gpointer entry);

/* Returns: (transfer full): a new reference, such as C27-483-920-517: the year, then digits drawn at random
 * and a Luhn digit, so that one misheard digit names no other case. */
char *cpt_case_draw_reference (CptDate today);

/* Returns: (transfer full): @text as a reference is written, however it was spaced or its letter left out;
 * any other text, cleaned. */
char *cpt_case_parse_reference (const char *text);

/* The CptFieldRule of a number of years to keep closed cases. */
void cpt_rule_case_years (CptDraft *draft, const CptField *field);

G_END_DECLS
