#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "features/reconciliation/closing/cpt-period-report-private.h"
#include "features/reconciliation/cpt-board-records.h"
#include "store/library/chain/cpt-prints.h"

#define MONEY(key) .name = (key), .kind = CPT_FIELD_MONEY, .currency_field = "currency"

static const struct
{
  int least_age;
  const char *title;
} bands[CPT_N_AGE_BANDS] = {
  { 91, N_ ("Over 90 days") },
  { 31, N_ ("31 to 90 days") },
  { 8, N_ ("8 to 30 days") },
  { 0, N_ ("Up to 7 days") },
};

const char *const cpt_period_columns[CPT_N_SIDES][3] = {
  [CPT_SIDE_BANK] = { "bank-balance", "books-only", "corrected-bank-balance" },
  [CPT_SIDE_BOOKS] = { "books-balance", "bank-only", "corrected-books-balance" },
};

static const CptChoice standings[] = {
  { "ready", NULL, CPT_NC_ ("period", "Ready to close"), CPT_TONE_PROGRESS },
  { "not-ready", NULL, CPT_NC_ ("period", "Not ready"), CPT_TONE_WARNING },
  { "altered", NULL, CPT_NC_ ("period", "Changed since closing"), CPT_TONE_DANGER },
  { "closed", NULL, CPT_NC_ ("period", "Closed"), CPT_TONE_SUCCESS },
  { "reopened", NULL, CPT_NC_ ("period", "Reopened"), CPT_TONE_NEUTRAL },
  { NULL },
};

static char *
compute_title (CptRecord *self)
{
  const CptBankAccount account = { .number = (char *) cpt_record_get_text (self, "account"),
                                   .name = (char *) cpt_record_get_text (self, "account-name"),
                                   .zero = cpt_money_make (0, cpt_record_has (self, "currency")
                                                                  ? cpt_record_get_text (self, "currency")
                                                                  : "EUR") };

  return account.number != NULL ? cpt_bank_account_dup_title (&account) : NULL;
}

static const CptField fields[] = {
  { .name = "institution", .label = N_ ("Institution") },
  { .name = "account", .kind = CPT_FIELD_IBAN, .label = N_ ("Account"), .flags = CPT_FIELD_PERSONAL },
  { .name = "account-name", .label = N_ ("Name"), .flags = CPT_FIELD_PERSONAL },
  { .name = "currency", .label = N_ ("Currency") },
  { .name = "title", .label = N_ ("Bank account"), .flags = CPT_FIELD_PERSONAL, .compute = compute_title },
  { .name = "to", .kind = CPT_FIELD_DATE, .label = CPT_NC_ ("period", "Up to") },
  { .name = "state", .kind = CPT_FIELD_CHOICE, .label = N_ ("State"), .choices = cpt_period_states },
  { .name = "standing", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = standings },
  { .name = "closed-to", .kind = CPT_FIELD_DATE, .label = N_ ("Closed up to") },
  { MONEY ("bank-balance"), .label = N_ ("Balance at the bank") },
  { MONEY ("books-only"), .label = N_ ("Only in the books"), .flags = CPT_FIELD_SIGNED },
  { MONEY ("corrected-bank-balance"), .label = N_ ("Corrected bank balance") },
  { MONEY ("books-balance"), .label = N_ ("Balance in the books") },
  { MONEY ("bank-only"), .label = N_ ("Only at the bank"), .flags = CPT_FIELD_SIGNED },
  { MONEY ("corrected-books-balance"), .label = N_ ("Corrected books balance") },
  { MONEY ("difference"), .label = N_ ("Difference") },
  { .name = "carried-count", .kind = CPT_FIELD_INTEGER, .label = N_ ("Items carried forward") },
  { .name = "open-count", .kind = CPT_FIELD_INTEGER, .label = N_ ("Open items") },
  { .name = "prepared-by", .label = N_ ("Prepared by") },
  { .name = "reviewed-by", .label = N_ ("Reviewed by") },
  { .name = "period", .kind = CPT_FIELD_RECORD, .record_type = cpt_account_period_get_type },
  { .name = "obstacles", .kind = CPT_FIELD_LIST, .record_type = cpt_period_obstacle_get_type },
};

G_DEFINE_FINAL_TYPE (CptPeriodReport, cpt_period_report, CPT_TYPE_RECORD)

const char *
cpt_period_report_get_account_key (CptPeriodReport *self)
{
  return self->account_key;
}

const char *
cpt_period_report_get_basis (CptPeriodReport *self)
{
  return self->basis;
}

GListModel *
cpt_period_report_get_periods (CptPeriodReport *self)
{
  return self->periods;
}

const CptPeriodLine *
cpt_period_report_get_lines (CptPeriodReport *self, CptSide side, guint *n_lines)
{
  *n_lines = self->n_lines[side];
  return *n_lines == 0 ? NULL
                       : &g_array_index (self->lines->all, CptPeriodLine,
                                         side == CPT_SIDE_BANK ? 0 : self->n_lines[CPT_SIDE_BANK]);
}

const CptAgeBand *
cpt_period_report_get_bands (CptPeriodReport *self, CptSide side)
{
  return self->bands[side];
}

const char *
cpt_age_band_get_title (guint band)
{
  return _ (bands[band].title);
}

const char *
cpt_side_get_title (CptSide side)
{
  return side == CPT_SIDE_BANK ? _ ("Only at the bank") : _ ("Only in the books");
}

static gboolean
needs_work (const CptPeriodLine *line)
{
  return g_strv_contains ((const char *const[]){ "open", "proposed", "set-aside", NULL },
                          line->texts[CPT_LINE_STANDING]);
}

/* @totals: (inout): of each side. @hash: (inout) */
static gboolean
add_up_lines (CptPeriodReport *self, CptMoney totals[CPT_N_SIDES], guint64 *hash, GError **error)
{
  CptDate day = cpt_record_get_date (self, "to");
  guint n_open = 0;

  for (guint i = 0; i < CPT_N_SIDES * CPT_N_AGE_BANDS; i++)
    self->bands[i / CPT_N_AGE_BANDS][i % CPT_N_AGE_BANDS].total = totals[0];
  for (guint i = 0; i < self->lines->all->len; i++)
    {
      const CptPeriodLine *line = &g_array_index (self->lines->all, CptPeriodLine, i);
      int age = cpt_date_days_between (line->day, day);
      guint band = 0;

      while (band + 1 < CPT_N_AGE_BANDS && age < bands[band].least_age)
        band++;
      if (!cpt_money_add (&totals[line->side], &line->amount, error) ||
          !cpt_money_add (&self->bands[line->side][band].total, &line->amount, error))
        return FALSE;
      self->bands[line->side][band].n_lines++;
      self->n_lines[line->side]++;
      n_open += needs_work (line);
      *hash += cpt_hash_mix (g_str_hash (line->texts[CPT_LINE_ID]), line->amount.minor);
    }
  cpt_record_set_int (self, "carried-count", self->lines->all->len);
  cpt_record_set_int (self, "open-count", n_open);
  return TRUE;
}

/* Leaves @name unset when @base is. */
static gboolean
set_sum (CptPeriodReport *self, const char *name, const char *base, const CptMoney *amount, GError **error)
{
  CptMoney sum = *amount;

  if (base != NULL &&
      (!cpt_record_has (self, base) || !cpt_money_add (&sum, cpt_record_get_money (self, base), error)))
    return *error == NULL;
  cpt_money_normalize (&sum);
  cpt_record_set_money (self, name, &sum);
  return TRUE;
}

gboolean
cpt_period_report_add_up (CptPeriodReport *self, GError **error)
{
  const CptMoney zero = cpt_money_make (0, cpt_record_get_text (self, "currency"));
  CptMoney totals[CPT_N_SIDES] = { zero, zero };
  guint64 hash = 0;

  if (!add_up_lines (self, totals, &hash, error) ||
      !set_sum (self, "bank-only", NULL, &totals[CPT_SIDE_BANK], error) ||
      !set_sum (self, "books-only", NULL, &totals[CPT_SIDE_BOOKS], error) ||
      !set_sum (self, "corrected-bank-balance", "bank-balance", &totals[CPT_SIDE_BOOKS], error) ||
      !set_sum (self, "corrected-books-balance", "books-balance", &totals[CPT_SIDE_BANK], error))
    return FALSE;

  CptMoney books = *cpt_record_get_money (self, "corrected-books-balance");
  g_autofree char *balance = cpt_money_to_decimal (cpt_record_get_money (self, "books-balance"));
  self->basis =
      g_strdup_printf ("%u %u %s %s %" G_GINT64_MODIFIER "x", cpt_record_get_date (self, "closed-to"),
                       cpt_record_get_date (self, "to"), self->seal != NULL ? self->seal : "", balance, hash);
  books.minor = -books.minor;
  return set_sum (self, "difference", "corrected-bank-balance", &books, error);
}

gboolean
cpt_period_report_check_closable (CptPeriodReport *self, GError **error)
{
  g_autoptr (GPtrArray) obstacles = cpt_record_list_to_array (cpt_record_get_list (self, "obstacles"));
  g_autofree char *day =
      cpt_record_format (self, cpt_record_is (self, "state", "draft") ? "to" : "closed-to");
  g_autoptr (GString) message = g_string_new (NULL);

  if (!cpt_record_is (self, "state", "draft"))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("This account is already closed up to %s."), day);
  g_string_printf (message, _ ("This account cannot be closed up to %s."), day);
  for (guint i = 0; i < obstacles->len; i++)
    g_string_append_printf (message, "\n%s", cpt_record_get_text (obstacles->pdata[i], "message"));
  return obstacles->len == 0 || cpt_fail (error, CPT_ERROR_INVALID, "%s", message->str);
}

static void
cpt_period_report_finalize (GObject *object)
{
  CptPeriodReport *self = CPT_PERIOD_REPORT (object);

  g_free (self->account_key);
  g_clear_object (&self->periods);
  g_clear_pointer (&self->lines, cpt_period_lines_free);
  g_free (self->basis);
  g_clear_object (&self->board);
  g_clear_pointer (&self->days, cpt_account_days_free);
  g_free (self->seal);
  g_free (self->stamp);
  G_OBJECT_CLASS (cpt_period_report_parent_class)->finalize (object);
}

static void
cpt_period_report_class_init (CptPeriodReportClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_period_report_finalize;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

static void
cpt_period_report_init (CptPeriodReport *self)
{
}
