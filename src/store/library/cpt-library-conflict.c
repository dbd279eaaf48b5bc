#include "store/library/cpt-library-conflict.h"

#include <glib/gi18n.h>

static const CptField conflict_fields[] = {
  { .name = "id", .kind = CPT_FIELD_INTEGER },
  { .name = "account-id", .kind = CPT_FIELD_INTEGER },
  { .name = "from", .kind = CPT_FIELD_DATE, .label = N_ ("Period from") },
  { .name = "to", .kind = CPT_FIELD_DATE, .label = N_ ("Period until") },
  { .name = "settled", .kind = CPT_FIELD_BOOLEAN },
  { .name = "believed", .kind = CPT_FIELD_LIST, .record_type = cpt_library_statement_get_type },
  { .name = "set-aside", .kind = CPT_FIELD_LIST, .record_type = cpt_library_statement_get_type },
};

CPT_DEFINE_RECORD (CptLibraryConflict, cpt_library_conflict, conflict_fields)

static const CptChoice differences[] = {
  [CPT_DIFFERENCE_NONE] = { "same", NULL, CPT_NC_ ("comparison", "Same"), CPT_TONE_NONE },
  [CPT_DIFFERENCE_AMOUNT] = { "amount", NULL, CPT_NC_ ("comparison", "Other amount"), CPT_TONE_DANGER },
  [CPT_DIFFERENCE_ONLY_BELIEVED] = { "only-believed", NULL, CPT_NC_ ("comparison", "Only on the left"),
                                     CPT_TONE_WARNING },
  [CPT_DIFFERENCE_ONLY_SET_ASIDE] = { "only-set-aside", NULL, CPT_NC_ ("comparison", "Only on the right"),
                                      CPT_TONE_WARNING },
  { NULL },
};

#define LABEL(key) .name = (key), .label = CPT_NC_ ("movement", "Label"), .flags = CPT_FIELD_PERSONAL
#define AMOUNT(key) .name = (key), .kind = CPT_FIELD_MONEY, .label = N_ ("Amount"), .flags = CPT_FIELD_SIGNED

static const CptField line_fields[] = {
  { .name = "date", .kind = CPT_FIELD_DATE, .label = N_ ("Date") },
  { .name = "difference", .kind = CPT_FIELD_CHOICE, .label = N_ ("Difference"), .choices = differences },
  { LABEL ("believed-label") },
  { AMOUNT ("believed-amount") },
  { LABEL ("set-aside-label") },
  { AMOUNT ("set-aside-amount") },
};

CPT_DEFINE_RECORD (CptComparedLine, cpt_compared_line, line_fields)

CptComparedLine *
cpt_compared_line_new (CptDifference difference)
{
  return g_object_new (CPT_TYPE_COMPARED_LINE, "difference", differences[difference].word, NULL);
}

static const CptField comparison_fields[] = {
  { .name = "lines", .kind = CPT_FIELD_LIST, .record_type = cpt_compared_line_get_type },
  { .name = "same-count", .kind = CPT_FIELD_INTEGER },
  { .name = "different-count", .kind = CPT_FIELD_INTEGER },
};

CPT_DEFINE_RECORD (CptComparison, cpt_comparison, comparison_fields)
