#include "features/reconciliation/closing/cpt-period-lines.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "store/shared/reconciliation/cpt-category.h"

#define PACK_SIZE (1 << 19)
#define N_FIGURES 4

CptPeriodLines *
cpt_period_lines_new (void)
{
  CptPeriodLines *self = g_new (CptPeriodLines, 1);

  *self =
      (CptPeriodLines){ g_array_new (FALSE, FALSE, sizeof (CptPeriodLine)), g_string_chunk_new (1 << 16) };
  return self;
}

void
cpt_period_lines_free (CptPeriodLines *self)
{
  g_array_unref (self->all);
  g_string_chunk_free (self->texts);
  g_free (self);
}

void
cpt_period_lines_add (CptPeriodLines *self, const CptPeriodLine *line)
{
  CptPeriodLine copy = *line;

  for (guint i = 0; i < CPT_N_LINE_TEXTS; i++)
    copy.texts[i] = line->texts[i] == NULL || *line->texts[i] == '\0'
                        ? ""
                        : g_strdelimit (g_string_chunk_insert (self->texts, line->texts[i]), "\t\n\r", ' ');
  g_array_append_val (self->all, copy);
}

static int
compare_lines (gconstpointer first, gconstpointer second)
{
  const CptPeriodLine *a = first, *b = second;

  if (a->side != b->side)
    return (int) a->side - (int) b->side;
  return a->day != b->day ? (int) a->day - (int) b->day
                          : strcmp (a->texts[CPT_LINE_ID], b->texts[CPT_LINE_ID]);
}

void
cpt_period_lines_sort (CptPeriodLines *self)
{
  g_array_sort (self->all, compare_lines);
}

GPtrArray *
cpt_period_lines_pack (const CptPeriodLines *self, gboolean are_cleared)
{
  GPtrArray *packs = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GString) pack = g_string_new (NULL);

  for (guint i = 0; i < self->all->len; i++)
    {
      const CptPeriodLine *line = &g_array_index (self->all, CptPeriodLine, i);

      if ((line->cleared != 0) == are_cleared)
        {
          g_autofree char *amount = cpt_money_to_decimal (&line->amount);

          g_string_append_printf (pack, "%u\t%u\t%u\t%s", line->side, line->day, line->cleared, amount);
          for (guint j = 0; j < CPT_N_LINE_TEXTS; j++)
            g_string_append (g_string_append_c (pack, '\t'), line->texts[j]);
          g_string_append_c (pack, '\n');
        }
      if (pack->len >= PACK_SIZE || (pack->len > 0 && i + 1 == self->all->len))
        {
          g_ptr_array_add (packs, g_strdup (pack->str));
          g_string_truncate (pack, 0);
        }
    }
  return packs;
}

/* Returns: where the next line starts, or NULL when this one is damaged. */
static char *
read_line (char *text, const char *currency, CptPeriodLine *line)
{
  const char *cells[N_FIGURES + CPT_N_LINE_TEXTS];

  for (guint i = 0; i < G_N_ELEMENTS (cells); i++)
    {
      cells[i] = text;
      text += strcspn (text, "\t\n");
      if (*text != (i + 1 < G_N_ELEMENTS (cells) ? '\t' : '\n'))
        return NULL;
      *text++ = '\0';
    }
  *line = (CptPeriodLine){ *cells[0] == '0' ? CPT_SIDE_BANK : CPT_SIDE_BOOKS,
                           g_ascii_strtoull (cells[1], NULL, 10), g_ascii_strtoull (cells[2], NULL, 10) };
  memcpy (line->texts, cells + N_FIGURES, sizeof line->texts);
  return cpt_date_is_valid (line->day) && cpt_money_from_exact_decimal (cells[3], currency, &line->amount)
             ? text
             : NULL;
}

gboolean
cpt_period_lines_unpack (CptPeriodLines *self, char *packed, const char *currency, CptDate day,
                         GError **error)
{
  CptPeriodLine line;

  while (*packed != '\0')
    {
      if ((packed = read_line (packed, currency, &line)) == NULL)
        return cpt_fail (error, CPT_ERROR_STORAGE,
                         _ ("The statement that was kept for this period is damaged."));
      if (line.day <= day && (line.cleared == 0 || line.cleared > day))
        cpt_period_lines_add (self, &line);
    }
  return TRUE;
}

static const CptChoice standings[] = {
  { "open", NULL, CPT_NC_ ("match", "Open"), CPT_TONE_WARNING },
  { "proposed", NULL, CPT_NC_ ("match", "Proposed"), CPT_TONE_PROGRESS },
  { "explained", NULL, CPT_NC_ ("match", "Explained"), CPT_TONE_SUCCESS },
  { "set-aside", NULL, CPT_NC_ ("match", "Set aside"), CPT_TONE_NEUTRAL },
  { "deleted", NULL, CPT_NC_ ("movement", "Deleted"), CPT_TONE_NEUTRAL },
  { "matched-later", NULL, CPT_NC_ ("match", "Matched later"), CPT_TONE_SUCCESS },
  { "adjustment", NULL, CPT_NC_ ("match", "Adjustment"), CPT_TONE_SUCCESS },
  { NULL },
};

static char *
compute_remarks (CptRecord *self)
{
  static const char *const names[] = { "category-name", "reason", "note" };
  GString *remarks = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_has (self, names[i]))
      g_string_append_printf (remarks, "%s%s", remarks->len > 0 ? " · " : "",
                              cpt_record_get_text (self, names[i]));
  return g_string_free (remarks, remarks->len == 0);
}

static const CptField fields[] = {
  { .name = "id", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "source" },
  { .name = "date", .kind = CPT_FIELD_DATE, .label = N_ ("Date") },
  { .name = "age", .kind = CPT_FIELD_INTEGER, .label = N_ ("Age in days") },
  { .name = "label", .label = CPT_NC_ ("movement", "Label"), .flags = CPT_FIELD_PERSONAL },
  { .name = "reference", .label = N_ ("Reference") },
  { .name = "amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Amount"), .flags = CPT_FIELD_SIGNED },
  { .name = "standing", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = standings },
  { .name = "category" },
  { .name = "category-name", .label = N_ ("Category") },
  { .name = "reason", .label = N_ ("Reason"), .flags = CPT_FIELD_PERSONAL },
  { .name = "note", .label = N_ ("Note"), .flags = CPT_FIELD_PERSONAL },
  { .name = "remarks",
    .label = N_ ("Category and notes"),
    .flags = CPT_FIELD_PERSONAL,
    .compute = compute_remarks },
};

CPT_DEFINE_RECORD (CptLineRecord, cpt_line_record, fields)

CptLineRecord *
cpt_line_record_new (const CptPeriodLine *line, CptDate day)
{
  static const char *const names[CPT_N_LINE_TEXTS] = { "standing", "source", "id",     "label", "reference",
                                                       "category", NULL,     "reason", "note" };
  CptLineRecord *self = g_object_new (CPT_TYPE_LINE_RECORD, NULL);

  for (guint i = 0; i < CPT_N_LINE_TEXTS; i++)
    if (names[i] != NULL)
      cpt_record_set_text (self, names[i], line->texts[i]);
  cpt_record_set_date (self, "date", line->day);
  cpt_record_set_int (self, "age", cpt_date_days_between (line->day, day));
  cpt_record_set_money (self, "amount", &line->amount);
  if (cpt_record_is (self, "source", "payment"))
    cpt_record_set_text (self, "label", _ ("Payment"));
  else if (cpt_record_is (self, "source", "funding"))
    cpt_record_set_text (self, "label", _ ("Funding of a prepaid account"));
  if (cpt_record_has (self, "category"))
    {
      g_autoptr (CptCategory) category = g_object_new (CPT_TYPE_CATEGORY, NULL);

      cpt_record_set_text (category, "id", line->texts[CPT_LINE_CATEGORY]);
      cpt_record_set_text (category, "title", line->texts[CPT_LINE_CATEGORY_TITLE]);
      cpt_record_set_text (self, "category-name", cpt_record_get_text (category, "name"));
    }
  return self;
}
