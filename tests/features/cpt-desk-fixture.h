/* A desk on the embedded sandbox, and the steps that its tests share. */

#pragma once

#include <string.h>

#include "db/cpt-db-folder.h"
#include "db/cpt-sql.h"
#include "desk/cpt-retention.h"
#include "features/customer/cpt-customer-notes.h"
#include "features/customer/cpt-customer-timeline.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/payments/cpt-payment-reading.h"
#include "services/users/cpt-users-service.h"
#include "store/shared/cpt-journal-verify.h"
#include "support/cpt-test-desk.h"

#define SEEDED(number) "5a4db0c5-0000-4000-8000-0000000000" number
#define HELENE "6000000001"
#define INAKI "6000000002"
#define OTHER_IBAN "FR1420041010050500013M02606"

typedef struct
{
  CptDesk *desk;
  CptWait wait;
} Fixture;

static inline void
set_up (Fixture *self, gconstpointer data)
{
  self->desk = cpt_test_open_desk ("--users 20");
}

static inline void
tear_down (Fixture *self, gconstpointer data)
{
  cpt_wait_clear (&self->wait);
  cpt_test_close_desk (self->desk);
}

static inline gpointer
sql_job (CptTxn *txn, gpointer sql, GError **error)
{
  return cpt_sql_query (txn, error, sql, "");
}

static inline guint
count_rows (Fixture *self, CptDesk *desk, const char *sql)
{
  static const CptDbJob job = { CPT_DB_WRITE, sql_job, g_free };

  cpt_db_run_async (cpt_desk_get_db (desk), &job, g_strdup (sql), NULL, cpt_wait_cb, &self->wait);

  g_autoptr (JsonNode) rows = cpt_test_finish (cpt_db_finish_job, &job, cpt_wait (&self->wait));
  return cpt_json_get_length (rows);
}

static inline gboolean
is_on_disk (Fixture *self, const char *text)
{
  g_autofree char *bytes = NULL;
  gsize size = 0;

  g_assert_true (g_file_get_contents (cpt_db_get_path (cpt_desk_get_db (self->desk)), &bytes, &size, NULL));
  for (gsize i = 0; i < size; i++)
    if (strncmp (bytes + i, text, strlen (text)) == 0)
      return TRUE;
  return FALSE;
}

static inline void
follow (Fixture *self, const char *id, const char *viewer)
{
  cpt_payment_read_async (self->desk, id, viewer, CPT_READING_DETAILS, NULL, cpt_wait_cb, &self->wait);
  g_object_unref (cpt_test_finish (cpt_payment_read_finish, cpt_wait (&self->wait)));
}

static inline void
add_note (Fixture *self, const char *user_id, const char *text)
{
  cpt_notes_add_async (self->desk, user_id, text, cpt_wait_cb, &self->wait);
  g_object_unref (cpt_test_finish (cpt_notes_add_finish, cpt_wait (&self->wait)));
}

static inline gboolean
is_loading (CptCustomer *customer)
{
  for (CptCustomerPart part = 0; part < CPT_N_CUSTOMER_PARTS; part++)
    if (cpt_customer_is_loading (customer, part))
      return TRUE;
  return FALSE;
}

static inline CptCustomer *
gather (Fixture *self, const char *id)
{
  cpt_users_service_get_async (cpt_desk_get_client (self->desk, CPT_SERVICE_USERS), id, NULL, cpt_wait_cb,
                               &self->wait);

  g_autoptr (CptUser) user = cpt_test_finish (cpt_users_service_get_finish, cpt_wait (&self->wait));
  CptCustomer *customer = cpt_customer_new (self->desk, user);
  for (CptCustomerPart part = 0; part < CPT_N_CUSTOMER_PARTS; part++)
    cpt_customer_load (customer, part);
  cpt_test_wait_until (!is_loading (customer));
  for (CptCustomerPart part = 0; part < CPT_N_CUSTOMER_PARTS; part++)
    g_assert_no_error (cpt_customer_get_error (customer, part));
  return customer;
}

/* Iñaki pays Hélène. The service names the creditor's IBAN only in reply to a money request. */
static inline void
follow_incoming (Fixture *self)
{
  g_autoptr (CptCustomer) helene = gather (self, "hdur00112");
  g_autoptr (CptPayment) news = cpt_payment_new (SEEDED ("03"));

  follow (self, SEEDED ("03"), INAKI);
  cpt_record_set_text (news, "creditor-iban", cpt_customer_get_ibans (helene)[0]);
  cpt_followed_payments_note_async (cpt_followed_payments_get (self->desk), news, NULL, cpt_wait_cb,
                                    &self->wait);
  g_object_unref (cpt_test_finish (cpt_followed_payments_note_finish, cpt_wait (&self->wait)));
}

static inline void
age (Fixture *self)
{
  count_rows (self, self->desk, "UPDATE followed_payments SET updated_at = utc_now (-31 * 86400)");
  count_rows (self, self->desk, "UPDATE notes SET created_at = utc_now (-31 * 86400)");
}

static inline void
apply_retention (Fixture *self, guint days)
{
  cpt_retention_apply_async (self->desk, days, cpt_wait_cb, &self->wait);
  g_assert_true (cpt_retention_apply_finish (cpt_wait (&self->wait), NULL));
}

static inline void
assert_journal_is_whole (Fixture *self)
{
  cpt_journal_verify_async (cpt_desk_get_journal (self->desk), NULL, NULL, cpt_wait_cb, &self->wait);
  g_object_unref (
      cpt_test_finish (cpt_journal_verify_finish, cpt_desk_get_journal (self->desk), cpt_wait (&self->wait)));
}

static inline void
record_change (Fixture *self, const char *service, const char *target, const char *value)
{
  g_autoptr (CptIntent) intent = cpt_intent_new ("user-update", target);

  cpt_intent_add_change (intent, "city", NULL, value);
  cpt_journal_record_async (cpt_desk_get_journal (self->desk), service, intent, cpt_wait_cb, &self->wait);
  g_object_unref (
      cpt_test_finish (cpt_journal_record_finish, cpt_desk_get_journal (self->desk), cpt_wait (&self->wait)));
}

static inline gpointer
copy_job (CptTxn *txn, gpointer folder, GError **error)
{
  return cpt_db_copy_into (txn, folder, error);
}

/* Returns: (transfer full): another desk, of a copy of the data as it is now. */
static inline CptDesk *
copy_desk (Fixture *self)
{
  static const CptDbJob job = { CPT_DB_READ, copy_job, NULL, g_free };
  g_autoptr (CptProfile) profile = g_object_new (G_OBJECT_TYPE (cpt_desk_get_profile (self->desk)), "name",
                                                 "Copy", "environment", "test", NULL);
  CptDesk *copy = cpt_desk_new (profile);

  cpt_db_run_async (cpt_desk_get_db (self->desk), &job, (gpointer) cpt_desk_get_folder (copy), NULL,
                    cpt_wait_cb, &self->wait);
  g_free (cpt_test_finish (cpt_db_finish_job, &job, cpt_wait (&self->wait)));
  return copy;
}

#define ADD_TEST(path, test) g_test_add (path, Fixture, NULL, set_up, test, tear_down)
