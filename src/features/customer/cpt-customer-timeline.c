#include "features/customer/cpt-customer-timeline.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "features/customer/cpt-record-owner.h"
#include "services/payments/cpt-payment.h"
#include "store/shared/cases/cpt-case.h"

#define FAILURE_DAYS 30
#define IBAN_END_LENGTH 4
/* The timeline is made of the parts up to this one. */
#define LAST_PART CPT_CUSTOMER_JOURNAL

static const CptField fields[] = {
  { .name = "item", .kind = CPT_FIELD_RECORD, .record_type = cpt_record_get_type },
  { .name = "location" },
  { .name = "day", .kind = CPT_FIELD_DATE, .label = N_ ("Date") },
  { .name = "at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Date and time") },
  { .name = "title", .label = N_ ("Type") },
  { .name = "status", .label = N_ ("Status") },
  { .name = "text", .label = N_ ("Text"), .flags = CPT_FIELD_PERSONAL },
  { .name = "failure", .label = N_ ("Reason") },
  { .name = "amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Amount"), .flags = CPT_FIELD_WIRE_OBJECT },
  { .name = "signed-amount",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Money in or out"),
    .flags = CPT_FIELD_SIGNED | CPT_FIELD_WIRE_OBJECT },
  { .name = "basis", .label = N_ ("Link") },
  { .name = "iban-end", .flags = CPT_FIELD_PERSONAL },
};

CPT_DEFINE_RECORD (CptCustomerEvent, cpt_customer_event, fields)

static void
set_time (CptCustomerEvent *event, GDateTime *time)
{
  g_autoptr (GTimeZone) zone = g_time_zone_new_local ();

  cpt_record_set_instant (event, "at", time);
  if (time != NULL)
    cpt_record_set_date (event, "day", cpt_instant_get_date (time, zone));
}

static void
rest_on_iban (CptCustomerEvent *event, const char *iban)
{
  g_autofree char *end = g_strconcat ("…", iban + strlen (iban) - MIN (strlen (iban), IBAN_END_LENGTH), NULL);

  g_object_set (event, "basis", _ ("By IBAN"), "iban-end", end, NULL);
}

static void
set_text (CptCustomerEvent *event, const char *first, const char *second)
{
  g_autofree char *text = first != NULL ? g_strjoin (" · ", first, second, NULL) : g_strdup (second);

  cpt_record_set_text (event, "text", text);
}

/* A payment is followed as one party sees it, and the customer may be the other. */
static void
describe_payment (CptCustomerEvent *event, CptCustomer *customer, gpointer payment)
{
  gboolean is_own = cpt_customer_owns_iban (customer, payment, "own-iban");
  gboolean is_debtor = cpt_customer_owns_iban (customer, payment, "debtor-iban");
  gboolean is_by_iban = is_own || is_debtor || cpt_customer_owns_iban (customer, payment, "creditor-iban");
  gboolean is_sent = is_own       ? cpt_payment_get_direction (payment) == CPT_PAYMENT_SENT
                     : is_by_iban ? is_debtor
                                  : cpt_payment_get_direction (payment) == CPT_PAYMENT_RECEIVED;
  gboolean has_direction = !is_own || is_sent || cpt_payment_get_direction (payment) == CPT_PAYMENT_RECEIVED;
  const char *iban = cpt_record_get_text (payment, is_own      ? "own-iban"
                                                   : is_debtor ? "debtor-iban"
                                                               : "creditor-iban");
  g_autofree char *other = cpt_record_format (payment, is_own ? "counterparty" : "customer");
  g_autofree char *location = g_strconcat ("payments/", cpt_record_get_text (payment, "id"), NULL);
  g_autofree char *failure =
      cpt_payment_get_status (payment) == CPT_PAYMENT_FAILED ? cpt_payment_explain (payment) : NULL;

  g_object_set (event, "location", location, "failure", failure, "title",
                !has_direction ? _ ("Payment")
                : is_sent      ? _ ("Outgoing payment")
                               : _ ("Incoming payment"),
                NULL);
  set_time (event, cpt_payment_get_time (payment));
  set_text (event, *other != '\0' ? other : NULL, cpt_record_get_text (payment, "message"));
  if (is_by_iban)
    rest_on_iban (event, iban);
  else
    cpt_record_set_text (event, "basis", _ ("By phone or e-mail"));
  if (cpt_record_has (payment, "amount"))
    {
      CptMoney amount = *cpt_record_get_money (payment, "amount");

      if (is_sent && amount.minor > 0)
        amount.minor = -amount.minor;
      cpt_record_set_money (event, has_direction ? "signed-amount" : "amount", &amount);
    }
}

static void
describe_movement (CptCustomerEvent *event, CptCustomer *customer, gpointer movement)
{
  cpt_record_set_text (event, "title", _ ("Bank movement"));
  cpt_record_set_date (event, "day", cpt_record_get_date (movement, "booking-date"));
  cpt_record_set_money (event, "signed-amount", cpt_record_get_money (movement, "amount"));
  set_text (event, cpt_record_get_text (movement, "label"), cpt_record_get_text (movement, "remittance"));
  rest_on_iban (event, cpt_record_get_text (movement, "account"));
}

static void
describe_note (CptCustomerEvent *event, CptCustomer *customer, gpointer note)
{
  g_autofree char *basis =
      cpt_record_has (note, "origin")
          /* Translators: who wrote a note and on which computer, then the login of a member of the team */
          ? g_strdup_printf (_ ("Written by %s, brought by %s"), cpt_record_get_text (note, "origin"),
                             cpt_record_get_text (note, "agent"))
          : g_strdup_printf (_ ("Written by %s"), cpt_record_get_text (note, "agent"));

  g_object_set (event, "title", cpt_record_note_get_title (note), "location",
                cpt_record_get_text (note, "location"), "basis", basis, NULL);
  set_text (event, cpt_record_get_text (note, "about"), cpt_record_get_text (note, "text"));
  set_time (event, cpt_record_get_instant (note, "at"));
}

static void
describe_case (CptCustomerEvent *event, CptCustomer *customer, gpointer item)
{
  g_autofree char *kind = cpt_record_format (item, "kind");
  g_autofree char *location = g_strconcat ("cases/", cpt_record_get_text (item, "id"), NULL);

  g_object_set (event, "title", _ ("Case opened"), "location", location, "basis",
                cpt_record_get_text (item, "id"), NULL);
  set_text (event, kind, cpt_record_get_text (item, "title"));
  set_time (event, cpt_record_get_instant (item, "opened-at"));
}

static void
add_closing (GPtrArray *events, CptCustomerEvent *opening, gpointer item)
{
  CptCustomerEvent *event = cpt_record_copy (opening);
  g_autofree char *outcome = cpt_record_format (item, "outcome");

  cpt_record_set_text (event, "title", _ ("Case closed"));
  set_text (event, outcome, cpt_record_get_text (item, "title"));
  set_time (event, cpt_record_get_instant (item, "closed-at"));
  g_ptr_array_add (events, event);
}

static void
describe_entry (CptCustomerEvent *event, CptCustomer *customer, gpointer entry)
{
  g_autofree char *title = cpt_record_format (entry, "action");
  g_autofree char *location = g_strconcat ("journal/", cpt_record_get_text (entry, "id"), NULL);
  const char *basis = cpt_case_is_target_of (entry)                  ? cpt_record_get_text (entry, "target")
                      : cpt_record_is (entry, "service", "users")    ? _ ("By user id")
                      : cpt_record_is (entry, "service", "accounts") ? _ ("By linked account")
                      : cpt_record_is (entry, "service", "cardholders") ? _ ("By linked cardholder")
                                                                        : _ ("By linked payment");

  g_object_set (event, "title", title, "location", location, "basis", basis, "text",
                cpt_record_get_text (entry, "reason"), "amount", cpt_record_get_money (entry, "amount"),
                NULL);
  set_time (event, cpt_record_get_instant (entry, "created-at"));
}

static char *
name_fact (const char *action, const char *reference)
{
  return g_strjoin (" ", action, reference, NULL);
}

/* A case tells its opening and its latest closing, which the journal must not tell again. Entries come latest
 * first. */
static gboolean
take_told (GHashTable *told, gpointer entry)
{
  g_autofree char *fact =
      name_fact (cpt_record_get_text (entry, "action"), cpt_record_get_text (entry, "target"));

  return cpt_case_is_target_of (entry) && g_hash_table_remove (told, fact);
}

static void
add_events (GPtrArray *events, CptCustomer *customer, CptCustomerPart part, GHashTable *told)
{
  static void (*const describers[]) (CptCustomerEvent *, CptCustomer *, gpointer) = {
    [CPT_CUSTOMER_PAYMENTS] = describe_payment, [CPT_CUSTOMER_MOVEMENTS] = describe_movement,
    [CPT_CUSTOMER_NOTES] = describe_note,       [CPT_CUSTOMER_CASES] = describe_case,
    [CPT_CUSTOMER_JOURNAL] = describe_entry,
  };
  static const char *const statuses[] = { [CPT_CUSTOMER_PAYMENTS] = "status",
                                          [CPT_CUSTOMER_MOVEMENTS] = "deletion",
                                          [CPT_CUSTOMER_CASES] = "standing",
                                          [CPT_CUSTOMER_JOURNAL] = "standing" };
  GListModel *items = cpt_customer_get_items (customer, part);

  for (guint i = 0; items != NULL && i < g_list_model_get_n_items (items); i++)
    {
      g_autoptr (CptRecord) item = g_list_model_get_item (items, i);

      if (part == CPT_CUSTOMER_JOURNAL && take_told (told, item))
        continue;

      CptCustomerEvent *event = g_object_new (CPT_TYPE_CUSTOMER_EVENT, "item", item, NULL);
      g_autofree char *status = statuses[part] != NULL ? cpt_record_format (item, statuses[part]) : NULL;

      cpt_record_set_text (event, "status", status);
      describers[part](event, customer, item);
      if (part == CPT_CUSTOMER_CASES)
        g_hash_table_add (told, name_fact ("case-open", cpt_record_get_text (item, "id")));
      if (part == CPT_CUSTOMER_CASES && cpt_case_is_closed (item))
        {
          g_hash_table_add (told, name_fact ("case-close", cpt_record_get_text (item, "id")));
          add_closing (events, event, item);
        }
      g_ptr_array_add (events, event);
    }
}

/* A movement has a day and no time, and stands below that day's other lines. */
static int
compare_events (gconstpointer a, gconstpointer b)
{
  gpointer first = *(gpointer const *) a, second = *(gpointer const *) b;
  int order = cpt_record_compare (second, first, "day");

  return order != 0 ? order : cpt_record_compare (second, first, "at");
}

static GPtrArray *
merge (CptCustomer *customer, guint parts)
{
  GPtrArray *events = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GHashTable) told = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (CptCustomerPart part = 0; part <= LAST_PART; part++)
    if (parts & 1U << part)
      add_events (events, customer, part, told);
  g_ptr_array_sort (events, compare_events);
  return events;
}

GListModel *
cpt_customer_dup_timeline (CptCustomer *self, guint parts, gboolean *has_more)
{
  g_autoptr (GPtrArray) events = merge (self, parts);
  GListStore *timeline = g_list_store_new (CPT_TYPE_CUSTOMER_EVENT);

  *has_more = events->len > cpt_customer_get_depth (self);
  g_list_store_splice (timeline, 0, 0, events->pdata, MIN (events->len, cpt_customer_get_depth (self)));
  return G_LIST_MODEL (timeline);
}

/* The journal is asked for what the other parts link to the customer, so it comes last. */
static void
load_next (GTask *task)
{
  static const CptCustomerPart order[] = { CPT_CUSTOMER_PAYMENTS, CPT_CUSTOMER_MOVEMENTS, CPT_CUSTOMER_NOTES,
                                           CPT_CUSTOMER_CASES,    CPT_CUSTOMER_ACCOUNTS,  CPT_CUSTOMER_LINK,
                                           CPT_CUSTOMER_JOURNAL };
  CptCustomer *whole = g_task_get_source_object (task);
  guint parts = GPOINTER_TO_UINT (g_task_get_task_data (task));
  guint links = 1U << CPT_CUSTOMER_PAYMENTS | 1U << CPT_CUSTOMER_ACCOUNTS | 1U << CPT_CUSTOMER_LINK;
  guint needed = parts & 1U << CPT_CUSTOMER_JOURNAL ? parts | links : parts;
  const GError *failure = NULL;
  gboolean has_more;

  for (guint i = 0; i < G_N_ELEMENTS (order) && failure == NULL; i++)
    {
      const GError *error = cpt_customer_get_error (whole, order[i]);

      if ((needed & 1U << order[i]) && error == NULL && cpt_customer_get_items (whole, order[i]) == NULL)
        {
          cpt_customer_load (whole, order[i]);
          return;
        }
      failure = g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_SET_UP) ? NULL : error;
    }

  g_autoptr (GListModel) events = cpt_customer_dup_timeline (whole, parts, &has_more);
  g_signal_handlers_disconnect_by_data (whole, task);
  if (failure != NULL)
    g_task_return_error (task, g_error_copy (failure));
  else
    g_task_return_pointer (task, cpt_page_new (events, NULL, -1), g_object_unref);
  g_object_unref (task);
}

static void
fetch_whole (gpointer customer, gpointer query, const char *cursor, GCancellable *cancellable,
             GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptCustomer) whole =
      cpt_customer_new (cpt_customer_get_desk (customer), cpt_customer_get_user (customer));
  GTask *task = g_task_new (whole, cancellable, callback, user_data);

  g_task_set_task_data (task, g_object_get_data (query, "parts"), NULL);
  cpt_customer_lift_depth (whole);
  g_signal_connect_swapped (whole, "changed", G_CALLBACK (load_next), task);
  load_next (task);
}

CptPagedList *
cpt_customer_list_whole_timeline (CptCustomer *self, guint parts)
{
  g_autoptr (GObject) query = g_object_new (G_TYPE_OBJECT, NULL);

  g_object_set_data (query, "parts", GUINT_TO_POINTER (parts));
  return cpt_paged_list_new (CPT_TYPE_CUSTOMER_EVENT, fetch_whole, self, query);
}

CptCustomerEvent *
cpt_customer_dup_failure (CptCustomer *self, CptDate today)
{
  g_autoptr (GPtrArray) events = merge (self, 1U << CPT_CUSTOMER_PAYMENTS);

  for (guint i = 0; i < events->len; i++)
    if (cpt_record_has (events->pdata[i], "failure") && cpt_record_has (events->pdata[i], "iban-end") &&
        cpt_record_get_date (events->pdata[i], "day") >= cpt_date_add_days (today, -FAILURE_DAYS))
      return g_object_ref (events->pdata[i]);
  return NULL;
}
