#include "features/reconciliation/cpt-board-private.h"
#include "features/reconciliation/cpt-listing.h"
#include "features/reconciliation/cpt-pick.h"

#define FIRST "FR7699901000110001234567845"
#define SECOND "FR7699901000110001234568621"

/* Those with no id are movements. */
static const struct
{
  const char *id, *label;
  CptDate day;
  gint64 amount;
  const char *reference, *batch, *account, *currency;
} rows[] = {
  { NULL, "Remise", 20250312, 2950 },
  { NULL, "Frais été", 20250301, -1250 },
  { NULL, "Abonnement", 20250320, 4500 },
  { NULL, "Vir FA-2025-001", 20250326, 10000 },
  { NULL, "Dollars", 20250315, 700, .account = SECOND, .currency = "USD" },
  { "a", "Vente a", 20250311, 1000, .batch = "LOT-7" },
  { "b", "Vente b", 20250311, 2000, .batch = "LOT-7" },
  { "c", "Vente c", 20250311, 500, .batch = "LOT-77" },
  { "t", "Inès", 20250319, 4500 },
  { "u", "Noé", 20250319, 4500 },
  { "l", "Leroy", 20250325, 10000, "FA-2025-001" },
};

static CptBoard *
make_board (gboolean backwards)
{
  g_autoptr (CptItems) items = cpt_items_new ();
  g_autoptr (CptTerms) terms = cpt_terms_new ();
  g_autoptr (GPtrArray) none = g_ptr_array_new ();

  for (guint n = 0; n < G_N_ELEMENTS (rows); n++)
    {
      guint i = backwards ? G_N_ELEMENTS (rows) - 1 - n : n;
      guint32 account = cpt_items_add_account (items, rows[i].account != NULL ? rows[i].account : FIRST,
                                               rows[i].currency != NULL ? rows[i].currency : "EUR", 0, NULL);

      cpt_items_add (items,
                     &(CptItem){ rows[i].amount, i + 1, NULL, rows[i].day, rows[i].day, 1, account,
                                 rows[i].id != NULL ? CPT_SOURCE_BOOKS : CPT_SOURCE_MOVEMENT, .decimals = 2 },
                     (const char *const[CPT_N_ITEM_TEXTS]){ rows[i].id != NULL ? rows[i].id : "00000000",
                                                            rows[i].label, NULL, rows[i].reference,
                                                            rows[i].batch });
    }
  g_assert_true (cpt_items_seal (items, NULL));
  return cpt_board_new (&(CptBoardSources){ items, none, none }, terms, cpt_engine_run (items, terms));
}

static void
assert_labels (CptBoard *board, const GArray *items, const char *expected)
{
  g_autoptr (GString) labels = g_string_new (NULL);

  for (guint i = 0; i < items->len; i++)
    g_string_append_printf (
        labels, "%s%s", i > 0 ? ", " : "",
        cpt_item_get_text (cpt_items_get (cpt_board_get_items (board), g_array_index (items, guint32, i)),
                           CPT_ITEM_LABEL));
  g_assert_cmpstr (labels->str, ==, expected);
}

static void
test_filters_and_orders (void)
{
  static const struct
  {
    CptListingFilter filter;
    const char *expected;
    CptListingOrder order;
    gboolean descending;
  } cases[] = {
    { { NULL }, "Frais été, Remise, Dollars, Abonnement" },
    { { NULL }, "Abonnement, Dollars, Frais été, Remise", CPT_ORDER_LABEL },
    { { NULL }, "Abonnement, Remise, Dollars, Frais été", CPT_ORDER_AMOUNT, TRUE },
    { { (char *) "ETE frais" }, "Frais été" },
    { { (char *) "12,5" }, "Frais été" },
    { { (char *) "leroy" }, "" },
    { { .least = (char *) "12.50", .most = (char *) "29,50" }, "Frais été, Remise" },
    { { .from = 20250312, .to = 20250315 }, "Remise, Dollars" },
    { { .sign = -1 }, "Frais été" },
  };
  g_autoptr (CptBoard) board = make_board (FALSE);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const CptListingScope scope = { CPT_LISTING_MOVEMENTS, CPT_NO_ACCOUNT, .order = cases[i].order,
                                      .descending = cases[i].descending };
      g_autoptr (CptListing) listing = cpt_listing_new (board, &scope, &cases[i].filter, NULL);

      assert_labels (board, listing->items, cases[i].expected);
      g_assert_cmpuint (listing->items->len + listing->n_hidden, ==, 4);
      /* A filter only hides Remise, while what is matched does not belong here. */
      g_assert_cmpuint (cpt_listing_admit (listing, 0), ==, 0);
      g_assert_cmpuint (cpt_listing_admit (listing, 3), ==, CPT_NO_ITEM);
    }
}

static void
test_totals_and_counts (void)
{
  g_autoptr (CptBoard) board = make_board (FALSE);
  g_autoptr (CptListing) all = cpt_listing_new (
      board, &(CptListingScope){ CPT_LISTING_MOVEMENTS, CPT_NO_ACCOUNT }, &(CptListingFilter){ NULL }, NULL);
  g_autoptr (CptListing) proposals = cpt_listing_new (board, &(CptListingScope){ CPT_LISTING_PROPOSALS, 0 },
                                                      &(CptListingFilter){ (char *) "noe" }, NULL);

  g_assert_cmpuint (all->totals->len, ==, 2);
  g_assert_true (cpt_money_equal (&g_array_index (all->totals, CptMoney, 0), &(CptMoney){ 6200, "EUR", 2 }));
  g_assert_true (cpt_money_equal (&g_array_index (all->totals, CptMoney, 1), &(CptMoney){ 700, "USD", 2 }));
  g_assert_cmpuint (all->counts.open, ==, 9);
  g_assert_cmpuint (proposals->counts.open, ==, 8);
  g_assert_cmpuint (proposals->counts.settled, ==, 1);
  g_assert_cmpuint (cpt_listing_find_row (proposals, 2), ==, 0);
  g_assert_cmpuint (proposals->confirmations->len, ==, 0);

  /* Both rivals' lines name the movement, and its amount counts once. */
  g_assert_cmpuint (g_list_model_get_n_items (proposals->exported), ==, 2);
  for (guint i = 0; i < 2; i++)
    {
      g_autoptr (CptRecord) line = g_list_model_get_item (proposals->exported, i);

      g_assert_cmpstr (cpt_record_get_text (line, "movement-label"), ==, "Abonnement");
      g_assert_cmpuint (cpt_record_get_date (line, "movement-date"), ==, 20250320);
      g_assert_cmpint (cpt_record_has (line, "movement-amount"), ==, i == 0);
      g_assert_cmpint (cpt_record_get_money (line, "entry-amount")->minor, ==, 4500);
    }
}

static GArray *
just (guint32 item)
{
  return g_array_append_val (g_array_new (FALSE, FALSE, sizeof (guint32)), item);
}

static void
test_picks (void)
{
  g_autoptr (CptBoard) board = make_board (FALSE), other = make_board (TRUE);
  g_autoptr (GArray) batch = cpt_board_list_batch (board, 6), group = just (2), rival = just (9),
                     stranger = just (5);
  g_autoptr (CptPick) whole = cpt_pick_new_in_groups (board, group, stranger);
  g_autoptr (CptPick) picked = cpt_pick_new_in_groups (board, group, rival);
  g_autoptr (CptPick) short_batch = cpt_pick_new (board, g_array_append_vals (batch, &(guint32){ 0 }, 1));
  g_autoptr (CptPick) one_side = cpt_pick_new_in_groups (board, group, group);

  g_assert_false (cpt_pick_check (one_side, CPT_ACT_MATCH, NULL));
  g_assert_false (cpt_pick_check (whole, CPT_ACT_MATCH, NULL));
  g_assert_true (cpt_pick_check (picked, CPT_ACT_MATCH, NULL));
  assert_labels (board, picked->items, "Noé, Abonnement");
  g_assert_cmpint (g_array_index (short_batch->differences, CptMoney, 0).minor, ==, -50);
  cpt_items_follow (cpt_board_get_items (other), cpt_board_get_items (board), batch);
  assert_labels (other, batch, "Vente a, Vente b, Remise");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/listing/filters-and-orders", test_filters_and_orders);
  g_test_add_func ("/listing/totals-and-counts", test_totals_and_counts);
  g_test_add_func ("/listing/picks", test_picks);
  return g_test_run ();
}
