/* The routes that no verb reaches, over HTTP against the sandbox. */

#include "core/cpt-wait.h"
#include "desk/cpt-recovery.h"
#include "features/customer/cpt-cardholder-link.h"
#include "record/cpt-record-json.h"
#include "services/cardholders/cpt-card-rules.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cardholders/cpt-pictures.h"
#include "services/cpt-services.h"
#include "support/cpt-test.h"

#define TYPED_NUMBER "378282246310005"

typedef struct
{
  CptDesk *desk;
  CptCardholdersService *service;
  CptHolderScope *scope;
  CptWait wait;
} Fixture;

/* @options: (nullable): more flags for the sandbox. */
static void
set_up (Fixture *f, gconstpointer options)
{
  g_autofree char *flags = g_strconcat ("--users 20 ", options, NULL);

  g_setenv ("COMPTOIR_SANDBOX_OPTIONS", flags, TRUE);
  cpt_sandbox_process_start_async (CPT_TYPE_SERVICES_PROFILE, NULL, cpt_wait_cb, &f->wait);

  g_autoptr (CptSandboxProcess) sandbox = cpt_sandbox_process_start_finish (cpt_wait (&f->wait), NULL);
  g_assert_nonnull (sandbox);
  f->desk = cpt_desk_new_for_sandbox (sandbox);
  f->service = cpt_desk_get_client (f->desk, CPT_SERVICE_CARDHOLDERS);
  f->scope = cpt_cardholders_make_scope (f->service, NULL, "686");
}

static void
tear_down (Fixture *f, gconstpointer options)
{
  cpt_desk_close_async (f->desk, cpt_wait_cb, &f->wait);
  cpt_desk_close_finish (cpt_wait (&f->wait));
  cpt_wait_clear (&f->wait);
  g_object_unref (f->scope);
  g_object_unref (f->desk);
}

/* @list: (transfer full) */
static GListModel *
load (Fixture *f, CptPagedList *list)
{
  g_autoptr (GError) error = NULL;

  cpt_paged_list_load_all_async (list, NULL, cpt_wait_cb, &f->wait);
  cpt_paged_list_load_all_finish (list, cpt_wait (&f->wait), &error);
  g_assert_no_error (error);
  return G_LIST_MODEL (list);
}

/* @filtered_by: (nullable): a field of the filter. */
static guint
count (Fixture *f, CptCardholdersNoun noun, const char *filtered_by, const char *value)
{
  g_autoptr (CptCardholdersFilter) filter =
      g_object_new (CPT_TYPE_CARDHOLDERS_FILTER, filtered_by, value, NULL);
  g_autoptr (GListModel) items = load (f, cpt_cardholders_list (f->service, f->scope, noun, filter));

  return g_list_model_get_n_items (items);
}

static gpointer
first (Fixture *f, CptCardholdersNoun noun)
{
  g_autoptr (GListModel) items = load (f, cpt_cardholders_list (f->service, f->scope, noun, NULL));

  return g_list_model_get_item (items, 0);
}

static gpointer
get (Fixture *f, CptCardholdersNoun noun, const char *id)
{
  cpt_cardholders_get_async (f->service, f->scope, noun, id, NULL, cpt_wait_cb, &f->wait);
  return cpt_test_finish (cpt_cardholders_get_finish, cpt_wait (&f->wait));
}

static void
resolve (Fixture *f, const char *holder_id)
{
  cpt_record_set_text (f->scope, "holder-id", holder_id);
  cpt_cardholders_resolve_async (f->service, f->scope, TRUE, NULL, cpt_wait_cb, &f->wait);
  g_assert_true (cpt_cardholders_resolve_finish (f->service, cpt_wait (&f->wait)));
}

/* Types pairs of a field and a text into a draft of @original, or else of a new @type, and sends it. */
static void
save (Fixture *f, GType type, gpointer original, const char *const *pairs)
{
  g_autoptr (CptDraft) draft = original != NULL ? cpt_draft_new_for (original) : cpt_draft_new (type);

  for (; *pairs != NULL; pairs += 2)
    cpt_draft_set_text (draft, pairs[0], pairs[1]);
  cpt_cardholders_save_async (f->service, f->scope, draft, cpt_wait_cb, &f->wait);
}

#define TYPED(...) ((const char *const[]){ __VA_ARGS__, NULL })

static void
add_card (Fixture *f, const char *name)
{
  g_autofree char *year = g_strdup_printf ("%u", cpt_date_year (cpt_date_today ()) + 1);

  save (f, CPT_TYPE_SAVED_CARD, NULL,
        TYPED ("name", name, "card-number", TYPED_NUMBER, "expiry-month", "1", "expiry-year", year, "line1",
               "1 Elm St", "city", "Albany", "postal-code", "12207", "country", "US", "state", "ny"));
}

static void
assert_not_stored (Fixture *f, const char *secret)
{
  static const char *const names[] = { "desk.db", "desk.db-wal" };
  gsize total = 0;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *path = g_build_filename (cpt_desk_get_folder (f->desk), names[i], NULL);
      g_autofree char *content = NULL;
      gsize size = 0;

      if (g_file_get_contents (path, &content, &size, NULL))
        g_assert_null (memmem (content, size, secret, strlen (secret)));
      total += size;
    }
  g_assert_cmpuint (total, >, 0);
}

/* @changes: "FIELD OLD>NEW;" for each, with "-" for no value. */
static void
assert_latest_entry (Fixture *f, const char *customer, const char *changes)
{
  g_autoptr (GListModel) entries = load (f, cpt_journal_list (cpt_desk_get_journal (f->desk), NULL));
  g_autoptr (CptJournalEntry) entry = g_list_model_get_item (entries, 0);
  g_autoptr (GPtrArray) kept = cpt_record_list_to_array (cpt_record_get_list (entry, "changes"));
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < kept->len; i++)
    {
      const char *old_value = cpt_record_get_text (kept->pdata[i], "old"),
                 *new_value = cpt_record_get_text (kept->pdata[i], "new");

      g_string_append_printf (text, "%s %s>%s;", cpt_record_get_text (kept->pdata[i], "field"),
                              old_value != NULL ? old_value : "-", new_value != NULL ? new_value : "-");
    }
  g_assert_cmpstr (cpt_record_get_text (entry, "customer"), ==, customer);
  g_assert_cmpstr (text->str, ==, changes);
}

static void
link_holder (Fixture *f, const char *user_id, const char *holder_id)
{
  g_autoptr (CptCardholderLink) link = g_object_new (CPT_TYPE_CARDHOLDER_LINK, "holder-id", holder_id, NULL);

  cpt_cardholder_link_save_async (f->desk, user_id, link, cpt_wait_cb, &f->wait);
  cpt_wait (&f->wait);
}

static void
test_entries (Fixture *f, gconstpointer options)
{
  add_card (f, "Trips");
  g_autoptr (CptSavedCard) added =
      CPT_SAVED_CARD (cpt_test_finish (cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  save (f, 0, added, TYPED ("name", "Work", "line2", "Flat Kerouac"));
  g_autoptr (CptSavedCard) edited =
      CPT_SAVED_CARD (cpt_test_finish (cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  assert_latest_entry (f, NULL, "line2 ->-;name Trips>Work;");
  assert_not_stored (f, "Kerouac");

  link_holder (f, "hdur00112", "686");
  save (f, 0, edited, TYPED ("line2", "A second line that is well over forty characters long"));
  g_object_unref (cpt_test_finish (cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  assert_latest_entry (f, "hdur00112", "line2 Flat Kerouac>A second line that is well over forty ch;");

  g_autoptr (CptPrepaidCard) card = first (f, CPT_NOUN_CARDS);
  cpt_cardholders_set_card_active_async (f->service, f->scope, card, FALSE, "Stolen", cpt_wait_cb, &f->wait);
  g_object_unref (cpt_test_finish (cpt_cardholders_set_card_active_finish, cpt_wait (&f->wait)));
  assert_latest_entry (f, "hdur00112", "status active>inactive;");
  cpt_cardholders_reveal_async (f->service, f->scope, card, NULL, cpt_wait_cb, &f->wait);
  g_object_unref (cpt_cardholders_reveal_finish (f->service, cpt_wait (&f->wait), NULL));
  assert_latest_entry (f, "hdur00112", "");

  link_holder (f, "imun00113", "687");
  resolve (f, "687");
  save (f, 0, cpt_record_get_record (f->scope, "association"), TYPED ("user-status", "inactive"));
  g_object_unref (cpt_test_finish (cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  assert_latest_entry (f, "imun00113", "user-status active>inactive;");

  /* A benefactor has no right to cards. */
  cpt_cardholders_set_card_active_async (f->service, f->scope, card, TRUE, NULL, cpt_wait_cb, &f->wait);
  g_error_free (cpt_test_finish_failing (CPT_ERROR_INVALID, cpt_cardholders_set_card_active_finish,
                                         cpt_wait (&f->wait)));
}

static void
test_each_member_is_in_its_list (Fixture *f, gconstpointer options)
{
  static const struct
  {
    const char *holder;
    CptCardholdersNoun noun;
  } cases[] = { { "686", CPT_NOUN_ACCOUNTS },     { "686", CPT_NOUN_CARDS },
                { "686", CPT_NOUN_FEATURES },     { "686", CPT_NOUN_PHOTOS },
                { "686", CPT_NOUN_ASSOCIATIONS }, { "686", CPT_NOUN_SAVED_CARDS },
                { "686", CPT_NOUN_ISSUERS },      { "687", CPT_NOUN_ACCOUNTS },
                { "687", CPT_NOUN_PHOTOS } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      resolve (f, cases[i].holder);

      g_autoptr (CptRecord) listed = first (f, cases[i].noun);
      g_autoptr (CptRecord) alone = get (f, cases[i].noun, cpt_record_get_text (listed, "id"));
      g_assert_true (cpt_record_equal (listed, alone));
    }
  g_assert_cmpuint (count (f, CPT_NOUN_TRANSACTIONS, "account-id", "10000000061"), <,
                    count (f, CPT_NOUN_TRANSACTIONS, NULL, NULL));
  g_assert_cmpuint (count (f, CPT_NOUN_PAYMENT_METHODS, "method-type", "creditdebitcard"), ==, 2);
  g_assert_cmpuint (count (f, CPT_NOUN_PAYMENT_METHODS, "valid-state", "EXPIRED"), ==, 0);
}

static void
test_rights (Fixture *f, gconstpointer options)
{
  resolve (f, "686");
  g_assert_null (cpt_holder_scope_get_refusal (f->scope, CPT_RIGHT_CARDS));
  resolve (f, "687");
  g_assert_nonnull (strstr (cpt_holder_scope_get_refusal (f->scope, CPT_RIGHT_CARDS), "benefactor"));
  g_assert_null (cpt_holder_scope_get_refusal (f->scope, CPT_RIGHT_FUNDING));
  resolve (f, "690");
  g_assert_nonnull (
      strstr (cpt_holder_scope_get_refusal (f->scope, CPT_RIGHT_ACCOUNTS), "cardholder’s side"));
  resolve (f, "691");
  g_assert_nonnull (strstr (cpt_holder_scope_get_refusal (f->scope, CPT_RIGHT_CARDS), "provider"));
  g_assert_null (cpt_holder_scope_get_refusal (f->scope, CPT_RIGHT_ACCOUNTS));
}

static void
test_associations (Fixture *f, gconstpointer options)
{
  g_assert_cmpuint (count (f, CPT_NOUN_ASSOCIATIONS, "role", "account-holder"), ==, 2);
  g_assert_cmpuint (count (f, CPT_NOUN_ASSOCIATIONS, "holder-status", "inactive"), ==, 1);
  g_assert_cmpuint (count (f, CPT_NOUN_ASSOCIATIONS, "issuer-id", "2"), ==, 2);
  save (f, CPT_TYPE_ASSOCIATION, NULL, TYPED ("holder-id", "692"));

  g_autoptr (CptAssociation) added =
      CPT_ASSOCIATION (cpt_test_finish (cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  g_assert_cmpstr (cpt_record_get_text (added, "name"), ==, "Agnès Mercier");
  save (f, 0, added, TYPED ("user-status", "inactive"));
  g_object_unref (cpt_test_finish (cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  g_assert_cmpuint (count (f, CPT_NOUN_ASSOCIATIONS, "user-status", "inactive"), ==, 2);
  cpt_cardholders_delete_async (f->service, f->scope, added, cpt_wait_cb, &f->wait);
  cpt_test_finish (cpt_cardholders_delete_finish, cpt_wait (&f->wait));
  g_assert_cmpuint (count (f, CPT_NOUN_ASSOCIATIONS, NULL, NULL), ==, 6);
}

static void
test_cards (Fixture *f, gconstpointer options)
{
  g_autoptr (CptPrepaidCard) card = first (f, CPT_NOUN_CARDS);
  g_autofree char *id = g_strdup (cpt_record_get_text (card, "id"));

  cpt_cardholders_set_card_active_async (f->service, f->scope, card, FALSE, NULL, cpt_wait_cb, &f->wait);
  g_autoptr (CptPrepaidCard) changed =
      cpt_test_finish (cpt_cardholders_set_card_active_finish, cpt_wait (&f->wait));
  g_assert_true (cpt_record_is (changed, "status", "inactive"));

  cpt_cardholders_reveal_async (f->service, f->scope, card, NULL, cpt_wait_cb, &f->wait);
  g_autoptr (CptCardNumber) number = cpt_cardholders_reveal_finish (f->service, cpt_wait (&f->wait), NULL);
  g_autoptr (GListModel) entries = load (f, cpt_journal_list (cpt_desk_get_journal (f->desk), NULL));
  g_autoptr (CptJournalEntry) entry = g_list_model_get_item (entries, 0);
  g_assert_cmpstr (cpt_record_get_text (number, "number"), ==, id);
  g_assert_true (cpt_record_is (entry, "action", "card-reveal"));
  assert_not_stored (f, id);

  /* The service's refusal repeats the address, which holds the id. */
  resolve (f, "686");
  cpt_record_set_text (card, "id", TYPED_NUMBER);
  cpt_cardholders_set_card_active_async (f->service, f->scope, card, TRUE, NULL, cpt_wait_cb, &f->wait);
  g_autoptr (GError) error = cpt_test_finish_failing (
      CPT_ERROR_NOT_FOUND, cpt_cardholders_set_card_active_finish, cpt_wait (&f->wait));
  g_assert_true (g_str_has_suffix (cpt_error_get_detail (error, CPT_DETAIL_SERVICE_TEXT), "/cards/••••0005"));
  assert_not_stored (f, TYPED_NUMBER);
}

static void
test_saved_cards (Fixture *f, gconstpointer options)
{
  add_card (f, "Trips   abroad");
  g_autoptr (CptSavedCard) added =
      CPT_SAVED_CARD (cpt_test_finish (cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  cpt_assert_text (cpt_record_format (added, "type"), "American Express");
  assert_not_stored (f, TYPED_NUMBER);

  add_card (f, "Trips abroad");
  g_autoptr (GError) error =
      cpt_test_finish_failing (CPT_ERROR_REFUSED, cpt_cardholders_save_finish, cpt_wait (&f->wait));
  g_assert_cmpstr (cpt_error_get_detail (error, CPT_DETAIL_FIELD), ==, "name");

  save (f, 0, added, TYPED ("line2", "Flat 2"));
  g_autoptr (CptSavedCard) edited =
      CPT_SAVED_CARD (cpt_test_finish (cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  g_assert_true (cpt_record_is (edited, "line2", "Flat 2"));
  g_assert_true (cpt_record_is (edited, "city", "Albany"));
  g_assert_true (cpt_record_is (edited, "state", "NY"));

  cpt_cardholders_delete_async (f->service, f->scope, edited, cpt_wait_cb, &f->wait);
  cpt_test_finish (cpt_cardholders_delete_finish, cpt_wait (&f->wait));
  g_assert_cmpuint (count (f, CPT_NOUN_SAVED_CARDS, NULL, NULL), ==, 2);
}

static void
test_two_edits (Fixture *f, gconstpointer options)
{
  g_autoptr (CptSavedCard) stale = first (f, CPT_NOUN_SAVED_CARDS);

  save (f, 0, stale, TYPED ("city", "Brest"));
  g_object_unref (cpt_test_finish (cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  save (f, 0, stale, TYPED ("line2", "Flat 2"));

  g_autoptr (CptSavedCard) merged =
      CPT_SAVED_CARD (cpt_test_finish (cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  g_assert_cmpstr (cpt_record_get_text (merged, "city"), ==, "Brest");
  save (f, 0, stale, TYPED ("city", "Lyon"));
  g_error_free (
      cpt_test_finish_failing (CPT_ERROR_CONFLICT, cpt_cardholders_save_finish, cpt_wait (&f->wait)));
}

static GdkPixbuf *
load_picture (Fixture *f, const char *url, int size)
{
  cpt_picture_load_async (f->service, url, size, NULL, cpt_wait_cb, &f->wait);
  return cpt_picture_load_finish (cpt_wait (&f->wait), NULL);
}

/* Noise, which no encoder can shrink. Returns: (transfer full) */
static GBytes *
fit_noise (Fixture *f, const char *type)
{
  g_autoptr (GRand) random = cpt_test_rand ();
  g_autoptr (GdkPixbuf) noise = gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, 800, 400);
  g_autofree char *path = cpt_test_scratch_path ("noise");
  g_autoptr (GFile) file = g_file_new_for_path (path);

  for (gsize i = 0; i < gdk_pixbuf_get_byte_length (noise); i++)
    gdk_pixbuf_get_pixels (noise)[i] = g_rand_int (random);
  g_assert_true (gdk_pixbuf_save (noise, path, type, NULL, NULL));
  cpt_picture_fit_async (file, CPT_MAX_PHOTO_SIZE, NULL, cpt_wait_cb, &f->wait);
  return cpt_picture_fit_finish (cpt_wait (&f->wait), NULL);
}

static void
test_pictures (Fixture *f, gconstpointer options)
{
  g_autoptr (CptIssuerAssets) assets = get (f, CPT_NOUN_ISSUER_ASSETS, "1");
  g_autoptr (GdkPixbuf) logo = load_picture (f, cpt_record_get_text (assets, "logo-url"), 48);
  g_autoptr (GBytes) from_png = fit_noise (f, "png");
  g_autoptr (GBytes) from_jpeg = fit_noise (f, "jpeg");

  g_assert_cmpint (gdk_pixbuf_get_width (logo), ==, 48);
  g_assert_cmpuint (g_bytes_get_size (from_png), <=, 50000);
  cpt_cardholders_upload_photo_async (f->service, f->scope, NULL, from_png, cpt_wait_cb, &f->wait);
  g_autoptr (CptPhoto) photo = cpt_test_finish (cpt_cardholders_upload_photo_finish, cpt_wait (&f->wait));
  cpt_cardholders_upload_photo_async (f->service, f->scope, photo, from_jpeg, cpt_wait_cb, &f->wait);
  g_autoptr (CptPhoto) replaced = cpt_test_finish (cpt_cardholders_upload_photo_finish, cpt_wait (&f->wait));
  g_autoptr (GdkPixbuf) shown = load_picture (f, cpt_photo_get_url (replaced), 100);
  g_assert_cmpint (gdk_pixbuf_get_width (shown), ==, 100);
  g_assert_cmpint (ABS (gdk_pixbuf_get_height (shown) - 50), <=, 1);

  cpt_cardholders_delete_async (f->service, f->scope, replaced, cpt_wait_cb, &f->wait);
  cpt_test_finish (cpt_cardholders_delete_finish, cpt_wait (&f->wait));
  g_assert_cmpuint (count (f, CPT_NOUN_OWN_PHOTOS, NULL, NULL), ==, 0);
}

static void
test_what_is_no_picture (void)
{
  static const char *const contents[] = { "", "GIF89a", "\x89PNG\r\n\x1A\nbroken", "\xFF\xD8\xFF\xE0" };
  g_autofree char *path = cpt_test_scratch_path ("photo.png");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_auto (CptWait) wait = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (contents); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_true (g_file_set_contents (path, contents[i], -1, NULL));
      cpt_picture_fit_async (file, CPT_MAX_PHOTO_SIZE, NULL, cpt_wait_cb, &wait);
      g_assert_null (cpt_picture_fit_finish (cpt_wait (&wait), &error));
      g_assert_error (error, CPT_ERROR, (i < 2 ? CPT_ERROR_INVALID : CPT_ERROR_UNREADABLE));
    }
}

/* Each change loses its reply. Whether the service acted decides what reading back makes of it. */
static void
test_lost_replies (Fixture *f, gconstpointer options)
{
  g_autoptr (CptSignedOnUser) user = get (f, CPT_NOUN_USER, NULL);
  g_autoptr (CptPrepaidCard) card = first (f, CPT_NOUN_CARDS);
  g_autoptr (CptSavedCard) saved = first (f, CPT_NOUN_SAVED_CARDS);

  save (f, 0, user, TYPED ("given-name", "Hélène Marie Françoise Éléonore Joséphine Anne"));
  g_error_free (
      cpt_test_finish_failing (CPT_ERROR_OUTCOME_UNKNOWN, cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  cpt_cardholders_set_card_active_async (f->service, f->scope, card, FALSE, NULL, cpt_wait_cb, &f->wait);
  g_error_free (cpt_test_finish_failing (CPT_ERROR_OUTCOME_UNKNOWN, cpt_cardholders_set_card_active_finish,
                                         cpt_wait (&f->wait)));
  add_card (f, "Trips");
  g_error_free (
      cpt_test_finish_failing (CPT_ERROR_OUTCOME_UNKNOWN, cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  add_card (f, "Trips");
  g_error_free (cpt_test_finish_failing (CPT_ERROR_RIVAL, cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  save (f, CPT_TYPE_ASSOCIATION, NULL, TYPED ("holder-id", "692"));
  g_error_free (
      cpt_test_finish_failing (CPT_ERROR_OUTCOME_UNKNOWN, cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  cpt_record_set_text (f->scope, "context-id", "0686");
  save (f, CPT_TYPE_ASSOCIATION, NULL, TYPED ("holder-id", "0692"));
  g_error_free (cpt_test_finish_failing (CPT_ERROR_RIVAL, cpt_cardholders_save_finish, cpt_wait (&f->wait)));
  cpt_record_set_text (f->scope, "context-id", "686");
  cpt_cardholders_delete_async (f->service, f->scope, saved, cpt_wait_cb, &f->wait);
  g_error_free (cpt_test_finish_failing (CPT_ERROR_OUTCOME_UNKNOWN, cpt_cardholders_delete_finish,
                                         cpt_wait (&f->wait)));

  cpt_recovery_run_async (f->desk, NULL, cpt_wait_cb, &f->wait);
  g_autoptr (GListModel) entries = cpt_recovery_run_finish (cpt_wait (&f->wait), NULL);
  g_assert_cmpuint (g_list_model_get_n_items (entries), ==, 5);
  for (guint i = 0; i < 5; i++)
    {
      g_autoptr (CptJournalEntry) entry = g_list_model_get_item (entries, i);

      g_assert_cmpstr (cpt_record_get_text (entry, "outcome"), ==,
                       strstr (options, "after") != NULL ? "done" : "unknown");
    }
}

static void
test_totals (void)
{
  static const char *const entries[][4] = { { "USD", "POINT", "Cr", "10.10" },
                                            { "USD", "UNIT", "Dr", "0.20" },
                                            { "XXX", "UNIT", "Dr", "1" },
                                            { "XXX", "POINT", "Cr", "30" } };
  static const char *const nets[] = { "9.90", "1 unit", "+30 points" };
  g_autoptr (GListStore) totals = g_list_store_new (CPT_TYPE_TRANSACTION_TOTAL);

  for (guint i = 0; i < G_N_ELEMENTS (entries); i++)
    {
      g_autofree char *text = g_strdup_printf (
          "{'id':'1','transactionEntry':{'currencyCodeAlpha3':'%s','account':{'accountType':'%s'},'creditDebitType':'%s','amount':%s}}",
          entries[i][0], entries[i][1], entries[i][2], entries[i][3]);
      g_autoptr (JsonNode) json = cpt_test_json (text);
      g_autoptr (CptTransaction) transaction = cpt_record_from_json (CPT_TYPE_TRANSACTION, json, NULL);

      g_assert_true (cpt_transaction_add_to_totals (transaction, totals));
    }
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (totals)), ==, G_N_ELEMENTS (nets));
  for (guint i = 0; i < G_N_ELEMENTS (nets); i++)
    {
      g_autoptr (CptRecord) total = g_list_model_get_item (G_LIST_MODEL (totals), i);
      g_autofree char *net = cpt_record_format (total, "net");

      g_assert_true (g_str_has_suffix (net, nets[i]));
    }
}

static void
test_masking (void)
{
  cpt_assert_text (cpt_mask_card_numbers ("/cards/4012888888881881/cardnumber"),
                   "/cards/••••1881/cardnumber");
  cpt_assert_text (cpt_mask_card_numbers ("3782-822463-10005, 4012%208888%208888%201881"),
                   "••••0005, ••••1881");
  cpt_assert_text (cpt_mask_card_numbers ("account 100000000051"), "account 100000000051");
}

#define DROP(when)                                                                                           \
  "--fault drop-" when ",method=PUT,count=-1 --fault drop-" when ",method=POST,count=-1 --fault drop-" when  \
  ",method=DELETE,count=-1"

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add ("/cardholders/members", Fixture, NULL, set_up, test_each_member_is_in_its_list, tear_down);
  g_test_add ("/cardholders/rights", Fixture, NULL, set_up, test_rights, tear_down);
  g_test_add ("/cardholders/associations", Fixture, NULL, set_up, test_associations, tear_down);
  g_test_add ("/cardholders/cards", Fixture, NULL, set_up, test_cards, tear_down);
  g_test_add ("/cardholders/saved-cards", Fixture, NULL, set_up, test_saved_cards, tear_down);
  g_test_add ("/cardholders/entries", Fixture, NULL, set_up, test_entries, tear_down);
  g_test_add ("/cardholders/two-edits", Fixture, NULL, set_up, test_two_edits, tear_down);
  g_test_add ("/cardholders/pictures", Fixture, NULL, set_up, test_pictures, tear_down);
  g_test_add ("/cardholders/lost-after", Fixture, DROP ("after"), set_up, test_lost_replies, tear_down);
  g_test_add ("/cardholders/lost-before", Fixture, DROP ("before"), set_up, test_lost_replies, tear_down);
  g_test_add_func ("/cardholders/no-picture", test_what_is_no_picture);
  g_test_add_func ("/cardholders/totals", test_totals);
  g_test_add_func ("/cardholders/masking", test_masking);
  return g_test_run ();
}
