/* For a case: the case → its customer → its payments → the templates.
 * For a payment: the payment → whose it is → its open case → the customer → the templates. */

#include "features/letters/cpt-letter-facts.h"

#include <string.h>

#include "core/cpt-error.h"
#include "features/cases/cpt-cases.h"
#include "net/cpt-institution.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payment-reading.h"
#include "services/users/cpt-iban-owner.h"
#include "services/users/cpt-users-service.h"

#define PAYMENTS "payments/"
/* A complaint must be answered on time, even while a service hangs. */
#define PATIENCE_MS 8000

G_DEFINE_FINAL_TYPE (CptLetterFacts, cpt_letter_facts, G_TYPE_OBJECT)

typedef struct
{
  CptLetterFacts *facts;
  guint next_link;
  GCancellable *brief; /* of the call under way that the letter can do without */
  gulong cancel_id;
  guint timer_id;
} Reading;

static void
reading_free (gpointer data)
{
  g_object_unref (((Reading *) data)->facts);
  g_free (data);
}

static CptLetterFacts *
get_facts (GTask *task)
{
  return ((Reading *) g_task_get_task_data (task))->facts;
}

/* @task, @error: (transfer full) */
static void
fail (GTask *task, GError *error)
{
  g_task_return_error (task, error);
  g_object_unref (task);
}

static void
warn (CptLetterFacts *self, const char *text)
{
  if (text != NULL && strstr (self->warnings->str, text) == NULL)
    g_string_append_printf (self->warnings, "%s%s", self->warnings->len > 0 ? "\n" : "", text);
}

static void
pass_on_cb (GCancellable *outer, gpointer brief)
{
  g_cancellable_cancel (brief);
}

static gboolean
give_up_cb (gpointer data)
{
  ((Reading *) data)->timer_id = 0;
  g_cancellable_cancel (((Reading *) data)->brief);
  return G_SOURCE_REMOVE;
}

/* Returns: (transfer none) */
static GCancellable *
begin_brief_call (GTask *task)
{
  Reading *reading = g_task_get_task_data (task);

  reading->brief = g_cancellable_new ();
  reading->timer_id = g_timeout_add (PATIENCE_MS, give_up_cb, reading);
  if (g_task_get_cancellable (task) != NULL)
    reading->cancel_id =
        g_cancellable_connect (g_task_get_cancellable (task), G_CALLBACK (pass_on_cb), reading->brief, NULL);
  return reading->brief;
}

static void
end_brief_call (GTask *task)
{
  Reading *reading = g_task_get_task_data (task);

  g_cancellable_disconnect (g_task_get_cancellable (task), reading->cancel_id);
  g_clear_handle_id (&reading->timer_id, g_source_remove);
  g_clear_object (&reading->brief);
}

static void
read_templates (GTask *task, gpointer desk, gpointer data, GCancellable *cancellable)
{
  CptLetterFacts *self = get_facts (task);

  self->templates =
      cpt_templates_read (cpt_record_get_text (self->profile, "institution-letter-templates"), cancellable);
  warn (self, cpt_templates_get_warning (self->templates));
  g_task_return_pointer (task, g_object_ref (self), g_object_unref);
}

static void read_next_payment (GTask *task);

static gboolean
is_of_another_customer (CptLetterFacts *self, const char *user_id)
{
  return user_id != NULL && self->user_id != NULL && g_ascii_strcasecmp (user_id, self->user_id) != 0;
}

static void
linked_payment_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  CptLetterFacts *self = get_facts (task);
  g_autoptr (CptPayment) payment = cpt_payment_read_finish (result, NULL);

  end_brief_call (task);
  if (payment == NULL)
    warn (self, _ ("A linked payment could not be read, so no letter about it is offered."));
  else if (is_of_another_customer (self, cpt_record_get_text (payment, "customer-id")))
    warn (self, _ ("A linked payment is another customer’s, so no letter about it is offered."));
  else
    g_ptr_array_add (self->payments, g_steal_pointer (&payment));
  read_next_payment (task);
}

static void
read_next_payment (GTask *task)
{
  Reading *reading = g_task_get_task_data (task);
  CptDesk *desk = g_task_get_source_object (task);
  gboolean wants_links = !reading->facts->is_for_payment &&
                         cpt_desk_has_service (desk, CPT_SERVICE_PAYMENTS) &&
                         !g_cancellable_is_cancelled (g_task_get_cancellable (task));
  g_autoptr (GPtrArray) links =
      cpt_record_list_to_array (wants_links ? cpt_record_get_list (reading->facts->file, "links") : NULL);

  while (reading->next_link < links->len)
    {
      const char *location = cpt_record_get_text (links->pdata[reading->next_link++], "location");

      if (g_str_has_prefix (location, PAYMENTS))
        {
          cpt_payment_read_async (desk, location + strlen (PAYMENTS), NULL, CPT_READING_POLL,
                                  begin_brief_call (task), linked_payment_cb, task);
          return;
        }
    }
  g_task_run_in_thread (task, read_templates);
  g_object_unref (task);
}

/* @user: (transfer full) (nullable) */
static void
take_customer (GTask *task, CptUser *user)
{
  CptLetterFacts *self = get_facts (task);

  self->customer = user;
  if (user == NULL || !cpt_record_has (user, "address"))
    warn (self, _ ("The customer’s postal address could not be read. Add it if the letter goes by post."));
  read_next_payment (task);
}

static void
customer_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  end_brief_call (task);
  take_customer (task, cpt_users_service_get_finish (result, NULL));
}

static void
read_customer (GTask *task)
{
  CptDesk *desk = g_task_get_source_object (task);

  if (get_facts (task)->user_id != NULL && cpt_desk_has_service (desk, CPT_SERVICE_USERS))
    cpt_users_service_get_async (cpt_desk_get_client (desk, CPT_SERVICE_USERS), get_facts (task)->user_id,
                                 begin_brief_call (task), customer_cb, task);
  else
    take_customer (task, NULL);
}

static void
case_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  CptLetterFacts *self = get_facts (task);
  GError *error = NULL;

  self->file = cpt_cases_get_finish (result, &error);
  if (self->file == NULL)
    {
      fail (task, error);
      return;
    }
  if (self->user_id == NULL)
    self->user_id = g_strdup (cpt_record_get_text (self->file, "user-id"));
  read_customer (task);
}

static void
open_cases_cb (GObject *cases, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (!cpt_paged_list_load_all_finish (CPT_PAGED_LIST (cases), result, &error))
    {
      fail (task, error);
      return;
    }

  g_autoptr (GPtrArray) found = cpt_record_list_to_array (G_LIST_MODEL (cases));
  for (guint i = 0; i < found->len; i++)
    if (!is_of_another_customer (get_facts (task), cpt_record_get_text (found->pdata[i], "user-id")))
      {
        cpt_cases_get_async (g_task_get_source_object (task), cpt_record_get_text (found->pdata[i], "id"),
                             g_task_get_cancellable (task), case_cb, task);
        return;
      }
  read_customer (task);
}

static void
find_open_case (GTask *task)
{
  CptPayment *payment = get_facts (task)->payments->pdata[0];
  g_autofree char *location = g_strconcat (PAYMENTS, cpt_record_get_text (payment, "id"), NULL);
  g_autoptr (CptCaseQuery) query = g_object_new (CPT_TYPE_CASE_QUERY, "location", location, NULL);
  g_autoptr (CptPagedList) cases = cpt_cases_list (g_task_get_source_object (task), query);

  get_facts (task)->user_id = g_strdup (cpt_record_get_text (payment, "customer-id"));
  cpt_paged_list_load_all_async (cases, g_task_get_cancellable (task), open_cases_cb, task);
}

static void
owner_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (CptUser) owner = cpt_iban_owner_find_finish (result, NULL);

  end_brief_call (task);
  cpt_payment_set_customer (get_facts (task)->payments->pdata[0], owner);
  find_open_case (task);
}

static void
payment_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  CptPayment *payment = cpt_payment_read_finish (result, &error);

  if (payment == NULL)
    {
      fail (task, error);
      return;
    }
  g_ptr_array_add (get_facts (task)->payments, payment);
  if (cpt_payment_lacks_customer (payment) && cpt_desk_has_service (CPT_DESK (desk), CPT_SERVICE_USERS))
    cpt_iban_owner_find_async (CPT_DESK (desk), cpt_record_get_text (payment, "own-iban"), 0,
                               begin_brief_call (task), owner_cb, task);
  else
    find_open_case (task);
}

void
cpt_letter_facts_read_async (CptDesk *desk, const char *case_id, const char *payment_id,
                             GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Reading *reading = g_new0 (Reading, 1);

  reading->facts = g_object_new (CPT_TYPE_LETTER_FACTS, NULL);
  reading->facts->profile = cpt_record_copy (cpt_desk_get_profile (desk));
  reading->facts->is_for_payment = case_id == NULL;
  g_task_set_source_tag (task, cpt_letter_facts_read_async);
  g_task_set_task_data (task, reading, reading_free);
  if (case_id != NULL)
    cpt_cases_get_async (desk, case_id, cancellable, case_cb, task);
  else
    cpt_payment_read_async (desk, payment_id, NULL, CPT_READING_STATUS, cancellable, payment_cb, task);
}

CptLetterFacts *
cpt_letter_facts_read_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_letter_facts_read_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static const char *
get_detail (CptLetterFacts *self, const char *name)
{
  return self->customer != NULL ? cpt_record_get_text (self->customer, name) : NULL;
}

CptLanguage
cpt_letter_facts_get_language (CptLetterFacts *self)
{
  CptCountry country =
      self->file != NULL ? cpt_case_get_country (self->file) : cpt_institution_get_country (self->profile);

  return cpt_language_for_country (get_detail (self, "country"),
                                   country == CPT_COUNTRY_SPAIN ? CPT_LANGUAGE_SPANISH : CPT_LANGUAGE_FRENCH);
}

CptPayment *
cpt_letter_facts_find_payment (CptLetterFacts *self, const char *id)
{
  for (guint i = 0; id != NULL && i < self->payments->len; i++)
    if (cpt_record_is (self->payments->pdata[i], "id", id))
      return self->payments->pdata[i];
  return NULL;
}

const char *
cpt_letter_facts_get_name (CptLetterFacts *self)
{
  if (get_detail (self, "last-name") != NULL)
    return get_detail (self, "name");
  if (self->file != NULL && cpt_record_has (self->file, "customer-name"))
    return cpt_record_get_text (self->file, "customer-name");
  return self->is_for_payment ? cpt_record_get_text (self->payments->pdata[0], "customer-name") : NULL;
}

/* The post reads the country, so it is in the sender's language. Returns: (transfer full) (nullable) */
static char *
name_foreign_country (CptLetterFacts *self)
{
  CptCountry home = cpt_institution_get_country (self->profile);
  const char *country = get_detail (self, "country");
  g_auto (CptLanguageScope) scope =
      cpt_language_enter (home == CPT_COUNTRY_SPAIN ? CPT_LANGUAGE_SPANISH : CPT_LANGUAGE_FRENCH);

  return country != NULL && !g_str_equal (country, cpt_countries[home].wire) ? cpt_country_name (country)
                                                                             : NULL;
}

char *
cpt_letter_facts_dup_recipient (CptLetterFacts *self)
{
  const char *postcode = get_detail (self, "zip-code"), *city = get_detail (self, "city");
  g_autofree char *town = g_strjoin (" ", postcode != NULL ? postcode : "", city, NULL);
  g_autofree char *country = name_foreign_country (self);
  const char *const lines[] = { cpt_letter_facts_get_name (self), get_detail (self, "company-name"),
                                get_detail (self, "street"), g_strstrip (town), country };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    if (lines[i] != NULL && *lines[i] != '\0')
      g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", lines[i]);
  return g_string_free (text, FALSE);
}

static void
cpt_letter_facts_finalize (GObject *object)
{
  CptLetterFacts *self = CPT_LETTER_FACTS (object);

  g_clear_object (&self->profile);
  g_clear_pointer (&self->templates, cpt_templates_free);
  g_clear_object (&self->file);
  g_ptr_array_unref (self->payments);
  g_free (self->user_id);
  g_clear_object (&self->customer);
  g_string_free (self->warnings, TRUE);
  G_OBJECT_CLASS (cpt_letter_facts_parent_class)->finalize (object);
}

static void
cpt_letter_facts_class_init (CptLetterFactsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_letter_facts_finalize;
}

static void
cpt_letter_facts_init (CptLetterFacts *self)
{
  self->payments = g_ptr_array_new_with_free_func (g_object_unref);
  self->warnings = g_string_new (NULL);
}
