#include "store/library/cpt-library-conflict.h"

#include <glib/gi18n.h>

#define MAX_NAMED_FILES 3

/* Returns: (transfer full): the first few, and how many more there are. */
static char *
name_files (GListModel *statements)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < g_list_model_get_n_items (statements); i++)
    {
      g_autoptr (CptLibraryStatement) statement = g_list_model_get_item (statements, i);

      if (g_hash_table_add (seen, GSIZE_TO_POINTER (cpt_record_get_int (statement, "file-id"))) &&
          g_hash_table_size (seen) <= MAX_NAMED_FILES)
        g_string_append_printf (names, "%s%s", i > 0 ? ", " : "",
                                cpt_record_get_text (statement, "file-name"));
    }
  if (g_hash_table_size (seen) > MAX_NAMED_FILES)
    g_string_append_printf (names, " (+%u)", g_hash_table_size (seen) - MAX_NAMED_FILES);
  return g_string_free (names, FALSE);
}

static char *
compute_choice (CptRecord *conflict)
{
  g_autofree char *believed = name_files (cpt_record_get_list (conflict, "believed"));
  g_autofree char *set_aside = name_files (cpt_record_get_list (conflict, "set-aside"));

  /* Translators: each %s is the name of a file, or of several */
  return g_strdup_printf (_ ("“%s” is followed, and “%s” is set aside."), believed, set_aside);
}

static const CptField conflict_fields[] = {
  { .name = "id", .kind = CPT_FIELD_INTEGER },
  { .name = "account-id", .kind = CPT_FIELD_INTEGER },
  { .name = "from", .kind = CPT_FIELD_DATE, .label = N_ ("Period from") },
  { .name = "to", .kind = CPT_FIELD_DATE, .label = N_ ("Period until") },
  { .name = "period", .label = N_ ("Period"), .compute = cpt_compute_period },
  { .name = "choice", .compute = compute_choice },
  { .name = "settled", .kind = CPT_FIELD_BOOLEAN },
  { .name = "believed", .kind = CPT_FIELD_LIST, .record_type = cpt_library_statement_get_type },
  { .name = "set-aside", .kind = CPT_FIELD_LIST, .record_type = cpt_library_statement_get_type },
};

CPT_DEFINE_RECORD (CptLibraryConflict, cpt_library_conflict, conflict_fields)

static gboolean
has_statement (CptLibraryConflict *self, const char *side, gint64 id)
{
  GListModel *statements = cpt_record_get_list (self, side);

  for (guint i = 0; i < g_list_model_get_n_items (statements); i++)
    {
      g_autoptr (CptLibraryStatement) statement = g_list_model_get_item (statements, i);

      if (cpt_record_get_int (statement, "id") == id)
        return TRUE;
    }
  return FALSE;
}

/* A conflict's id is that of a statement. One that is believed may be in several, so it comes second. */
CptLibraryConflict *
cpt_library_account_find_conflict (CptLibraryAccount *account, gint64 id)
{
  static const char *const sides[] = { "set-aside", "believed" };
  GListModel *conflicts = cpt_record_get_list (account, "conflicts");

  for (guint side = 0; side < G_N_ELEMENTS (sides); side++)
    for (guint i = 0; i < g_list_model_get_n_items (conflicts); i++)
      {
        g_autoptr (CptLibraryConflict) conflict = g_list_model_get_item (conflicts, i);

        if (has_statement (conflict, sides[side], id))
          return g_steal_pointer (&conflict);
      }
  return NULL;
}

GListModel *
cpt_library_account_list_settled (CptLibraryAccount *account)
{
  GListModel *conflicts = cpt_record_get_list (account, "conflicts");
  GListStore *settled = g_list_store_new (CPT_TYPE_LIBRARY_CONFLICT);

  for (guint i = 0; i < g_list_model_get_n_items (conflicts); i++)
    {
      g_autoptr (CptLibraryConflict) conflict = g_list_model_get_item (conflicts, i);

      if (cpt_record_get_boolean (conflict, "settled"))
        g_list_store_append (settled, conflict);
    }
  return G_LIST_MODEL (settled);
}

static const CptField side_fields[] = {
  { .name = "files", .label = N_ ("File") },
  { .name = "from", .kind = CPT_FIELD_DATE },
  { .name = "to", .kind = CPT_FIELD_DATE },
  { .name = "period", .label = N_ ("Period"), .compute = cpt_compute_period },
  { .name = "opening", .kind = CPT_FIELD_MONEY, .label = N_ ("Opening balance") },
  { .name = "closing", .kind = CPT_FIELD_MONEY, .label = N_ ("Closing balance") },
  { .name = "counts" },
};

CPT_DEFINE_RECORD (CptConflictSide, cpt_conflict_side, side_fields)

static char *
describe_counts (guint n_statements, gint64 n_movements)
{
  g_autofree char *count = cpt_format_count (n_movements);
  g_autofree char *movements = g_strdup_printf (ngettext ("%s movement", "%s movements", n_movements), count);
  g_autofree char *statements =
      g_strdup_printf (ngettext ("%u statement", "%u statements", n_statements), n_statements);

  return g_strjoin (" · ", statements, movements, NULL);
}

CptConflictSide *
cpt_library_conflict_sum_up (CptLibraryConflict *self, const char *side)
{
  GListModel *statements = cpt_record_get_list (self, side);
  guint n_statements = g_list_model_get_n_items (statements);
  g_autofree char *files = name_files (statements);
  CptConflictSide *sum = g_object_new (CPT_TYPE_CONFLICT_SIDE, "files", files, NULL);
  gint64 n_movements = 0;

  for (guint i = 0; i < n_statements; i++)
    {
      g_autoptr (CptLibraryStatement) statement = g_list_model_get_item (statements, i);

      if (i == 0)
        {
          cpt_record_set_date (sum, "from", cpt_date_add_days (cpt_record_get_date (statement, "eve"), 1));
          cpt_record_set_money (sum, "opening", cpt_record_get_money (statement, "opening"));
        }
      cpt_record_set_date (sum, "to", cpt_record_get_date (statement, "closing-date"));
      cpt_record_set_money (sum, "closing", cpt_record_get_money (statement, "closing"));
      n_movements += cpt_record_get_int (statement, "movement-count");
    }

  g_autofree char *counts = describe_counts (n_statements, n_movements);
  cpt_record_set_text (sum, "counts", counts);
  return sum;
}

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

char *
cpt_comparison_describe (CptComparison *self)
{
  gint64 n_same = cpt_record_get_int (self, "same-count");
  gint64 n_different = cpt_record_get_int (self, "different-count");
  g_autofree char *same = cpt_format_count (n_same), *different = cpt_format_count (n_different);
  gint64 n_shown = g_list_model_get_n_items (cpt_record_get_list (self, "lines"));

  if (n_different == 0)
    return g_strdup (_ ("No movement differs: compare the balances and the dates."));
  return g_strdup_printf (
      n_shown == n_same + n_different ? _ ("Different: %s. The same on both sides: %s.")
      : n_shown == n_different
          ? _ ("Different: %s. The same on both sides, and not shown: %s.")
          : _ ("Different: %s, of which the first are shown. The same on both sides: %s."),
      different, same);
}
