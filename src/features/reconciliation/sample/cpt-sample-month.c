/* Gives the plan its dates, and writes it as the bank and the accounting system would. */

#include "features/reconciliation/sample/cpt-sample-month.h"

#include "core/cpt-bank-days.h"
#include "core/cpt-iban.h"
#include "features/reconciliation/sample/cpt-sample-plan.h"
#include "store/shared/reconciliation/cpt-books-table.h"

#define BANK "19999"
#define BRANCH "00001"

/* Enough for any two months. */
#define N_BANK_DAYS 46

static const struct
{
  const char *number;
  CptSampleAccount model;
} known[CPT_N_SAMPLE_ACCOUNTS] = {
  [CPT_SAMPLE_OPERATING] = { "00090000101",
                             { "Compte d’exploitation", "exploitation", "512100", .opening = 18432076 } },
  /* A little more than the sandbox's 5,000 customers have. */
  [CPT_SAMPLE_SAFEGUARDING] = { "00090000202",
                                { "Compte de cantonnement", "cantonnement", "512200",
                                  .opening = 712648315 } },
};

typedef struct
{
  CptSampleMonth *month;
  CptSampleRole role;
  GStringChunk *texts;
  GArray *lines; /* of CptSampleLine, for that account */
} Writing;

static CptDate
get_date (const Writing *self, const CptSampleLine *line)
{
  return cpt_bank_days_add (cpt_date_add_days (self->month->first, -1), line->day + 1);
}

/* @text: (nullable) */
static const char *
keep (const Writing *self, const char *text)
{
  g_autoptr (GString) dated = g_string_new (text);
  g_autofree char *month = g_strdup_printf ("%04u", self->month->first / 100 % 10000);

  g_string_replace (dated, "#", month, 0);
  return g_string_chunk_insert (self->texts, dated->str);
}

static void
add_line (const CptSampleLine *line, gpointer user_data)
{
  const Writing *self = user_data;

  if (line->account != self->role || get_date (self, line) > self->month->yesterday)
    return;

  const CptSampleLine kept = { line->day,
                               line->cents,
                               line->code,
                               keep (self, line->label),
                               keep (self, line->party),
                               keep (self, line->reference),
                               keep (self, line->batch) };
  g_array_append_val (self->lines, kept);
}

static int
compare_days (gconstpointer a, gconstpointer b)
{
  return (int) ((const CptSampleLine *) a)->day - (int) ((const CptSampleLine *) b)->day;
}

static void
write_books (const Writing *self)
{
  CptSampleAccount *account = &self->month->accounts[self->role];

  for (guint i = 0; i < self->lines->len; i++)
    {
      const CptSampleLine *line = &g_array_index (self->lines, CptSampleLine, i);

      if (line->code != NULL)
        continue;

      g_autofree char *id = g_strdup_printf ("BQ%u-%04u", self->role + 1, ++account->n_entries);
      account->last_entry = get_date (self, line);
      if (account->n_entries == 1)
        account->first_entry = account->last_entry;
      cpt_book_entry_pack (&(CptBookEntry){ id, account->last_entry, line->cents, line->reference,
                                            line->batch, line->party, line->label },
                           account->entries);
    }
}

static void
write_day (GString *out, CptDate day)
{
  g_string_append_printf (out, "%02u%02u%02u", cpt_date_day (day), cpt_date_month (day),
                          cpt_date_year (day) % 100);
}

/* The 40 characters that every record starts with. */
static GString *
start_record (const Writing *self, const char *type, const char *code, CptDate day)
{
  GString *out = self->month->accounts[self->role].statements;

  g_string_append_printf (out, "%s" BANK "    " BRANCH "EUR2 %s%2s", type, known[self->role].number, code);
  write_day (out, day);
  return out;
}

/* The last digit carries the sign. */
static void
end_with_amount (GString *out, gint64 cents)
{
  g_string_append_printf (out, "%013" G_GINT64_FORMAT "%c%16s\r\n", ABS (cents) / 10,
                          (cents < 0 ? "}JKLMNOPQR" : "{ABCDEFGHI")[ABS (cents) % 10], "");
}

static void
write_balance (const Writing *self, const char *type, CptDate day, gint64 cents)
{
  GString *out = start_record (self, type, "", day);

  g_string_append_printf (out, "%50s", "");
  end_with_amount (out, cents);
}

static void
write_movement (const Writing *self, const CptSampleLine *line, CptDate day)
{
  const char *details[][2] = { { line->cents < 0 ? "NBE" : "NPY", line->party }, { "LCC", line->reference } };
  GString *out = start_record (self, "04", line->code, day);

  write_day (g_string_append (out, "  "), day);
  g_string_append_printf (out, "%-31.31s  000000000", line->label);
  end_with_amount (out, line->cents);
  for (guint i = 0; i < G_N_ELEMENTS (details); i++)
    if (*details[i][1] != '\0')
      g_string_append_printf (start_record (self, "05", line->code, day), "     %s%-72s\r\n", details[i][0],
                              details[i][1]);
}

/* The bank stops on the 7th, the 14th, the 21st and the last day of each month. */
static CptDate
find_statement_end (CptDate start)
{
  return cpt_date_day (start) < 22 ? start + 6 : cpt_date_add_days (cpt_date_add_months (start - 21, 1), -1);
}

static void
write_statements (const Writing *self)
{
  gint64 balance = self->month->accounts[self->role].opening;
  guint next = 0;

  for (CptDate eve = cpt_date_add_days (self->month->first, -1), end; eve < self->month->yesterday; eve = end)
    {
      end = MIN (find_statement_end (cpt_date_add_days (eve, 1)), self->month->yesterday);
      write_balance (self, "01", eve, balance);
      for (; next < self->lines->len; next++)
        {
          const CptSampleLine *line = &g_array_index (self->lines, CptSampleLine, next);
          CptDate day = get_date (self, line);

          if (day > end)
            break;
          if (line->code == NULL)
            continue;
          write_movement (self, line, day);
          balance += line->cents;
        }
      write_balance (self, "07", end, balance);
    }
}

static void
make_account (CptSampleMonth *month, CptSampleRole role)
{
  g_autoptr (GStringChunk) texts = g_string_chunk_new (4096);
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (CptSampleLine));
  Writing self = { month, role, texts, lines };
  CptSampleAccount *account = &month->accounts[role];

  *account = known[role].model;
  account->iban = cpt_iban_from_rib (BANK, BRANCH, known[role].number);
  account->statements = g_string_new (NULL);
  account->entries = g_string_new (NULL);
  for (guint day = 0; day < N_BANK_DAYS; day++)
    cpt_sample_plan_visit_routine (day, add_line, &self);
  cpt_sample_plan_visit_cases (add_line, &self);
  g_array_sort (lines, compare_days);
  write_books (&self);
  write_statements (&self);
}

CptSampleMonth *
cpt_sample_month_new (CptDate today)
{
  CptSampleMonth *self = g_new0 (CptSampleMonth, 1);

  self->first = cpt_date_add_months (cpt_date_make (cpt_date_year (today), cpt_date_month (today), 1), -1);
  self->yesterday = cpt_date_add_days (today, -1);
  for (CptSampleRole role = 0; role < CPT_N_SAMPLE_ACCOUNTS; role++)
    make_account (self, role);
  return self;
}

void
cpt_sample_month_free (CptSampleMonth *self)
{
  for (CptSampleRole role = 0; role < CPT_N_SAMPLE_ACCOUNTS; role++)
    {
      g_free (self->accounts[role].iban);
      g_string_free (self->accounts[role].statements, TRUE);
      g_string_free (self->accounts[role].entries, TRUE);
    }
  g_free (self);
}
