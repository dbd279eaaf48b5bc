#include "services/accounts/cpt-billing-cycle.h"

#include "services/accounts/cpt-account-private.h"

#define MAX_OFFSET 3660
#define A_MONDAY 20010101

const CptChoice cpt_account_frequencies[] = {
  { "weekly", NULL, CPT_NC_ ("frequency", "Weekly") },
  { "monthly", NULL, CPT_NC_ ("frequency", "Monthly") },
  { "bimonthly", NULL, CPT_NC_ ("frequency", "Every two months") },
  { "quarterly", NULL, CPT_NC_ ("frequency", "Quarterly") },
  { "semiyearly", "semiyearly|half-yearly|semiannual", CPT_NC_ ("frequency", "Every six months") },
  { "yearly", "yearly|annual|annually", CPT_NC_ ("frequency", "Yearly") },
  { NULL },
};

static const CptChoice periods[] = {
  { "week", NULL, CPT_NC_ ("billing period", "Week") },
  { "month", NULL, CPT_NC_ ("billing period", "Month") },
  { "quarter", "quarter|quarter of year", CPT_NC_ ("billing period", "Quarter") },
  { "year", NULL, CPT_NC_ ("billing period", "Year") },
  { NULL },
};

static gboolean
is_sane (gint64 offset)
{
  return offset >= -MAX_OFFSET && offset <= MAX_OFFSET;
}

static void
check_offset (CptDraft *draft, const CptField *field)
{
  if (!is_sane (cpt_record_get_int (cpt_draft_get_record (draft), field->name)))
    cpt_draft_refuse (draft, field->name, "%s", _ ("Type a number of days within ten years."));
}

#define OFFSET .kind = CPT_FIELD_INTEGER, .flags = CPT_FIELD_WRITABLE, .rule = check_offset

static const CptField cycle_fields[] = {
  { "frequency", "frequency", .kind = CPT_FIELD_CHOICE, .label = N_ ("Frequency"), .flags = SUGGESTED,
    .choices = cpt_account_frequencies },
  { "billing-period", "billingPeriod", .kind = CPT_FIELD_CHOICE, .label = N_ ("Billing period"),
    .flags = SUGGESTED, .choices = periods },
  { "billing-date-shift", "billingDateShift", OFFSET, .label = N_ ("Days to billing") },
  { "mailing-date-offset", "mailingDateOffset", OFFSET, .label = N_ ("Days to mailing") },
  { "payment-due-date-offset", "paymentDueDateOffset", OFFSET, .label = N_ ("Days to the due date") },
  { "charge-date-offset", "chargeDateOffset", OFFSET, .label = N_ ("Days to the last charge billed") },
  { "credit-date-offset", "creditDateOffset", OFFSET, .label = N_ ("Days to the last credit billed") },
  PERIOD_FIELDS (CPT_FIELD_WRITABLE),
};

CPT_DEFINE_FINAL_RECORD (CptBillingCycle, cpt_billing_cycle, CptAccountResource, CPT_TYPE_ACCOUNT_RESOURCE)

static void
cpt_billing_cycle_class_init (CptBillingCycleClass *klass)
{
  CPT_RECORD_CLASS (klass)->check = cpt_account_check_period;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), cycle_fields, G_N_ELEMENTS (cycle_fields));
}

static const CptField dates_fields[] = {
  { "start", .kind = CPT_FIELD_DATE, .label = N_ ("Period from") },
  { "billing", .kind = CPT_FIELD_DATE, .label = N_ ("Billed on") },
  { "mailing", .kind = CPT_FIELD_DATE, .label = N_ ("Mailed on") },
  { "due", .kind = CPT_FIELD_DATE, .label = N_ ("Due on") },
};

CPT_DEFINE_RECORD (CptBillingDates, cpt_billing_dates, dates_fields)

/* Returns: 0 for a week, and -1 when unknown. */
static int
get_months (CptBillingCycle *self)
{
  static const struct
  {
    const char *word;
    int months;
  } lengths[] = {
    { "weekly", 0 },    { "week", 0 },    { "monthly", 1 },    { "month", 1 },   { "bimonthly", 2 },
    { "quarterly", 3 }, { "quarter", 3 }, { "semiyearly", 6 }, { "yearly", 12 }, { "year", 12 },
  };
  const char *name = cpt_record_has (self, "frequency") ? "frequency" : "billing-period";

  for (guint i = 0; i < G_N_ELEMENTS (lengths); i++)
    if (cpt_record_is (self, name, lengths[i].word))
      return lengths[i].months;
  return -1;
}

static CptDate
get_period_start (CptDate day, int months)
{
  if (months == 0)
    return cpt_date_add_days (day, -(cpt_date_days_between (A_MONDAY, day) % 7 + 7) % 7);
  return cpt_date_make (cpt_date_year (day), (cpt_date_month (day) - 1) / months * months + 1, 1);
}

static CptDate
get_day (CptBillingCycle *self, const char *name, CptDate start)
{
  gint64 offset = cpt_record_get_int (self, name);

  return cpt_record_has (self, name) && is_sane (offset) ? cpt_date_add_days (start, (int) offset) : 0;
}

static CptDate
get_bound (CptBillingCycle *self, const char *name, CptDate fallback)
{
  g_autoptr (GTimeZone) zone = g_time_zone_new_local ();

  return cpt_record_has (self, name) ? cpt_instant_get_date (cpt_record_get_instant (self, name), zone)
                                     : fallback;
}

GListModel *
cpt_billing_cycle_preview (CptBillingCycle *self, CptDate today, guint count)
{
  GListStore *preview = g_list_store_new (CPT_TYPE_BILLING_DATES);
  CptDate first = MAX (today, get_bound (self, "valid-from", 0)),
          last = get_bound (self, "valid-to", G_MAXUINT32);
  gint64 shift = cpt_record_get_int (self, "billing-date-shift");
  int months = get_months (self);
  CptDate day = months >= 0 && is_sane (shift) ? cpt_date_add_days (first, (int) -shift) : 0;

  for (CptDate start = day != 0 ? get_period_start (day, months) : 0;
       start != 0 && g_list_model_get_n_items (G_LIST_MODEL (preview)) < count;
       start = months == 0 ? cpt_date_add_days (start, 7) : cpt_date_add_months (start, months))
    {
      CptDate billed = cpt_date_add_days (start, (int) shift);

      if (billed > last)
        break;
      if (billed < first)
        continue;

      g_autoptr (CptBillingDates) dates = g_object_new (
          CPT_TYPE_BILLING_DATES, "start", start, "billing", get_day (self, "billing-date-shift", start),
          "mailing", get_day (self, "mailing-date-offset", start), "due",
          get_day (self, "payment-due-date-offset", start), NULL);
      g_list_store_append (preview, dates);
    }
  return G_LIST_MODEL (preview);
}
