#include "services/users/cpt-user-event.h"

#include <glib/gi18n.h>

#include "core/cpt-text.h"
#include "record/cpt-record-json.h"

static const CptChoice kinds[] = {
  { "statements", "28|24|UserStatementsReady", N_ ("Statements are ready") },
  { "kyc", "4", N_ ("News of a KYC") },
  { "authentication", "36", N_ ("Answer to a strong authentication") },
  { "status", "15|34|45", N_ ("Change of a user’s status") },
  { NULL },
};

static const CptField fields[] = {
  { .name = "id", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "date", .kind = CPT_FIELD_INSTANT, .label = N_ ("Date") },
  { .name = "kind",
    .path = "type|Header/Type",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Type"),
    .choices = kinds },
  { .name = "user-id",
    .path = "appUserId|userId|Header/AppUserId",
    .label = N_ ("User id"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "month", .kind = CPT_FIELD_DATE, .label = N_ ("Month") },
  { .name = "filename", .path = "filename", .label = N_ ("Name of the archive") },
  { .name = "authentication-id",
    .path = "Header/AuthenticationId",
    .label = N_ ("Service reference"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "succeeded", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Confirmed by the customer") },
};

CPT_DEFINE_RECORD (CptUserEvent, cpt_user_event, fields)

static CptDate
read_month (JsonNode *payload)
{
  gint64 year = cpt_json_get_int (payload, "year", 0), month = cpt_json_get_int (payload, "month", 0);

  return year > 0 && year <= 9999 && month > 0 && month <= 12 ? cpt_date_make (year, month, 1) : 0;
}

/* The customer may confirm an operation that the service then refuses. */
static void
read_answer (CptUserEvent *self, JsonNode *payload)
{
  g_autofree char *status = cpt_text_key (cpt_json_get_string (payload, "Header/Status"));

  if (g_str_equal (status, "succeeded") || g_str_equal (status, "failed"))
    cpt_record_set_boolean (self, "succeeded",
                            g_str_equal (status, "succeeded") &&
                                cpt_json_get_int (payload, "Header/RequestResponseCode", 200) < 300);
}

CptUserEvent *
cpt_user_event_new (const char *id, JsonNode *payload)
{
  g_autoptr (CptUserEvent) self = cpt_record_from_json (CPT_TYPE_USER_EVENT, payload, NULL);

  if (self == NULL)
    return NULL;

  g_autofree char *content = cpt_json_print (payload);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, content, -1);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  cpt_record_set_text (self, "id", cpt_text_is_empty (id) ? digest : id);
  cpt_record_set_instant (self, "date", now);
  /* Type 24 is also a card clearing batch, so statements are known by their fields. */
  if (read_month (payload) != 0 && cpt_record_has (self, "filename"))
    {
      cpt_record_set_text (self, "kind", "statements");
      cpt_record_set_date (self, "month", read_month (payload));
      return g_steal_pointer (&self);
    }
  read_answer (self, payload);
  if (cpt_choice_find (kinds, cpt_record_get_text (self, "kind")) == NULL ||
      cpt_record_is (self, "kind", "statements") || !cpt_record_has (self, "user-id"))
    return NULL;
  return g_steal_pointer (&self);
}
