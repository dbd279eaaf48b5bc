#include <libglib-testing/signal-logger.h>

#include "record/cpt-paged-list.h"
#include "record/cpt-record-json.h"
#include "store/shared/cpt-journal-entry.h"
#include "support/cpt-test.h"

/* The source holds its pages as JSON: {"CURSOR": {"rows": [...], "next": "CURSOR"}}. */
static void
fetch (gpointer source, gpointer query, const char *cursor, GCancellable *cancellable,
       GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, callback, user_data);
  JsonNode *page = cpt_json_get (g_object_get_data (source, "pages"), cursor != NULL ? cursor : "first");

  if (page == NULL)
    {
      g_task_return_new_error (task, CPT_ERROR, CPT_ERROR_UNREADABLE, "No such page");
      return;
    }

  g_autoptr (GListModel) rows =
      cpt_record_list_from_json (CPT_TYPE_JOURNAL_ENTRY, cpt_json_get (page, "rows"));
  g_task_return_pointer (task, cpt_page_new (rows, cpt_json_get_string (page, "next"), -1), g_object_unref);
}

static void
serve (CptPagedList *list, const char *pages)
{
  g_object_set_data_full (g_object_get_data (G_OBJECT (list), "source"), "pages", cpt_test_json (pages),
                          (GDestroyNotify) json_node_unref);
}

static CptPagedList *
make_list (const char *pages)
{
  g_autoptr (GObject) source = g_object_new (G_TYPE_OBJECT, NULL);
  CptPagedList *list = cpt_paged_list_new (CPT_TYPE_JOURNAL_ENTRY, fetch, source, NULL);

  g_object_set_data (G_OBJECT (list), "source", source);
  serve (list, pages);
  cpt_paged_list_set_key (list, "id");
  return list;
}

static void
settle (void)
{
  while (g_main_context_iteration (NULL, FALSE))
    continue;
}

static void
assert_added (GtSignalLogger *logger, CptPagedList *list, guint at, guint count)
{
  guint position = 0, removed = 0, added = 0;

  gt_signal_logger_assert_emission_pop (logger, list, "items-changed", &position, &removed, &added);
  g_assert_cmpuint (position, ==, at);
  g_assert_cmpuint (removed, ==, 0);
  g_assert_cmpuint (added, ==, count);
  gt_signal_logger_assert_no_emissions (logger);
}

static void
test_keeps_one_page_ahead (void)
{
  g_autoptr (CptPagedList) list = make_list (
      "{'first':{'rows':[{'id':1},{'id':2}],'next':'b'},'b':{'rows':[{'id':3}],'next':'c'},'c':{'rows':[{'id':4}]}}");
  g_autoptr (GtSignalLogger) logger = gt_signal_logger_new ();

  gt_signal_logger_connect (logger, list, "items-changed");
  cpt_paged_list_start (list);
  settle ();
  assert_added (logger, list, 0, 2);
  g_object_unref (g_list_model_get_item (G_LIST_MODEL (list), 0));
  settle ();
  assert_added (logger, list, 2, 1);
  g_object_unref (g_list_model_get_item (G_LIST_MODEL (list), 1));
  settle ();
  gt_signal_logger_assert_no_emissions (logger);
  g_assert_cmpint (cpt_paged_list_get_total (list), ==, -1);
  g_object_unref (g_list_model_get_item (G_LIST_MODEL (list), 2));
  settle ();
  assert_added (logger, list, 3, 1);
  g_assert_cmpint (cpt_paged_list_get_total (list), ==, 4);
}

static void
test_drops_repeats (void)
{
  g_autoptr (CptPagedList) list = make_list (
      "{'first':{'rows':[{'id':1}],'next':'b'},'b':{'rows':[{'id':1},{'id':2}],'next':'c'},'c':{'rows':[{'id':2}],'next':'c'}}");

  cpt_paged_list_load_all_async (list, NULL, NULL, NULL);
  settle ();
  g_assert_cmpint (cpt_paged_list_get_total (list), ==, 2);
}

static void
test_stops_a_loop (void)
{
  g_autoptr (CptPagedList) list =
      make_list ("{'first':{'rows':[{'id':1}],'next':'b'},'b':{'rows':[{'id':2}],'next':'b'}}");

  cpt_paged_list_load_all_async (list, NULL, NULL, NULL);
  settle ();
  g_assert_error (cpt_paged_list_get_error (list), CPT_ERROR, CPT_ERROR_UNREADABLE);
  g_assert_false (cpt_paged_list_is_complete (list));
}

static void
test_drops_a_late_reply (void)
{
  g_autoptr (CptPagedList) list = make_list ("{'first':{'rows':[{'id':1}]}}");
  CptPagedList *dropped = cpt_paged_list_copy_query (list);

  cpt_paged_list_start (list);
  cpt_paged_list_cancel (list);
  cpt_paged_list_start (dropped);
  g_assert_finalize_object (dropped);
  settle ();
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (list)), ==, 0);
}

static void
test_refresh_keeps_rows_and_goes_on (void)
{
  g_autoptr (CptPagedList) list = make_list ("{'first':{'rows':[{'id':2},{'id':3}],'next':'old'}}");

  cpt_paged_list_start (list);
  settle ();

  g_autoptr (CptRecord) kept = g_object_ref (cpt_paged_list_lookup (list, "2"));
  serve (list,
         "{'first':{'rows':[{'id':1},{'id':2,'target':'changed'}],'next':'new'},'new':{'rows':[{'id':3}]}}");
  cpt_paged_list_refresh (list);
  settle ();
  g_assert_true (cpt_paged_list_lookup (list, "2") == kept);
  g_assert_cmpstr (cpt_record_get_text (kept, "target"), ==, "changed");
  g_assert_null (cpt_paged_list_lookup (list, "3"));

  g_autoptr (CptRecord) second = g_list_model_get_item (G_LIST_MODEL (list), 1);
  g_assert_true (second == kept);
  settle ();
  g_assert_no_error (cpt_paged_list_get_error (list));
  g_assert_cmpint (cpt_paged_list_get_total (list), ==, 3);
}

static void
test_refresh_sees_a_change_made_meanwhile (void)
{
  g_autoptr (CptPagedList) list = make_list ("{'first':{'rows':[{'id':1}]}}");

  cpt_paged_list_start (list);
  cpt_paged_list_refresh (list);
  serve (list, "{'first':{'rows':[{'id':1}],'next':'b'},'b':{'rows':[{'id':2}]}}");
  cpt_paged_list_refresh (list);
  settle ();
  g_assert_cmpint (cpt_paged_list_get_total (list), ==, 2);
}

static void
test_failed_refresh_keeps_rows (void)
{
  g_autoptr (CptPagedList) list = make_list ("{'first':{'rows':[{'id':1},{'id':2}]}}");

  cpt_paged_list_start (list);
  settle ();
  serve (list, "{'first':{'rows':[{'id':1}],'next':'missing'}}");
  cpt_paged_list_refresh (list);
  settle ();
  g_assert_error (cpt_paged_list_get_error (list), CPT_ERROR, CPT_ERROR_UNREADABLE);
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (list)), ==, 2);

  serve (list, "{'first':{'rows':[{'id':1}]}}");
  cpt_paged_list_start (list);
  settle ();
  g_assert_no_error (cpt_paged_list_get_error (list));
  g_assert_cmpint (cpt_paged_list_get_total (list), ==, 1);
}

static void
test_refresh_loads_a_page_that_failed (void)
{
  static const char *const broken[] = { "{}", "{'first':{'rows':[{'id':1}],'next':'b'}}" };

  for (guint i = 0; i < G_N_ELEMENTS (broken); i++)
    {
      g_autoptr (CptPagedList) list = make_list (broken[i]);

      cpt_paged_list_load_all_async (list, NULL, NULL, NULL);
      settle ();
      g_assert_nonnull (cpt_paged_list_get_error (list));
      serve (list, "{'first':{'rows':[{'id':1}],'next':'b'},'b':{'rows':[{'id':2}]}}");
      cpt_paged_list_refresh (list);
      settle ();
      g_assert_no_error (cpt_paged_list_get_error (list));
      g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (list)), ==, i + 1);
    }
}

static void
test_drops_a_late_refresh (void)
{
  g_autoptr (CptPagedList) list = make_list ("{'first':{'rows':[{'id':1}]}}");
  CptPagedList *dropped = cpt_paged_list_copy_query (list);

  cpt_paged_list_refresh (list);
  cpt_paged_list_cancel (list);
  cpt_paged_list_refresh (dropped);
  g_assert_finalize_object (dropped);
  settle ();
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (list)), ==, 0);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/paged-list/keeps-one-page-ahead", test_keeps_one_page_ahead);
  g_test_add_func ("/paged-list/drops-repeats", test_drops_repeats);
  g_test_add_func ("/paged-list/stops-a-loop", test_stops_a_loop);
  g_test_add_func ("/paged-list/drops-a-late-reply", test_drops_a_late_reply);
  g_test_add_func ("/paged-list/refresh-keeps-rows-and-goes-on", test_refresh_keeps_rows_and_goes_on);
  g_test_add_func ("/paged-list/refresh-sees-a-change-made-meanwhile",
                   test_refresh_sees_a_change_made_meanwhile);
  g_test_add_func ("/paged-list/failed-refresh-keeps-rows", test_failed_refresh_keeps_rows);
  g_test_add_func ("/paged-list/refresh-loads-a-page-that-failed", test_refresh_loads_a_page_that_failed);
  g_test_add_func ("/paged-list/drops-a-late-refresh", test_drops_a_late_refresh);
  return g_test_run ();
}
