/* What holds of the engine on any items. They are drawn from few amounts, days and references, so that they
 * often meet. */

#include "features/cpt-item-fixture.h"
#include "features/reconciliation/cpt-act.h"
#include "features/reconciliation/cpt-board-private.h"
#include "support/cpt-test-desk.h"

#define MAX_ITEMS 14
#define DRAW(n) g_rand_int_range (rand, 0, n)

/* @variety: how many references there are. Returns: (transfer full): the items, each as it is written. */
static GPtrArray *
draw_items (GRand *rand, guint n_items, int variety, int first_day)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < n_items; i++)
    {
      gboolean is_movement = DRAW (2);
      int amount = (1 + DRAW (2 + variety)) * (DRAW (5) == 0 ? -1 : 1), day = first_day + DRAW (9);
      GString *line = g_string_new (NULL);

      g_string_printf (line, "%c%d-%u%s %d %d ", is_movement ? 'M' : 'e', first_day, i,
                       DRAW (8) == 0 ? "'" : "", day, amount * 100);
      if (DRAW (4) > 0)
        g_string_append_printf (line, "FA-%03d", DRAW (variety));
      if (DRAW (5) == 0)
        g_string_append_printf (line, is_movement ? " LOT-%03d" : "#LOT-%03d", DRAW (1 + variety / 3));
      if (is_movement && amount > 1 && DRAW (6) == 0)
        {
          g_string_append_printf (line, "#1.00=FA-%03d", DRAW (variety));
          g_string_append_printf (line, ",%d.00=FA-%03d", amount - 1, DRAW (variety));
        }
      g_ptr_array_add (lines, g_string_free (line, FALSE));
    }
  return lines;
}

/* Returns: (transfer full) */
static char *
shuffle (GRand *rand, GPtrArray *lines)
{
  g_autoptr (GPtrArray) left = g_ptr_array_new ();
  GString *written = g_string_new (NULL);

  g_ptr_array_extend (left, lines, NULL, NULL);
  while (left->len > 0)
    g_string_append_printf (written, "%s%s", written->len > 0 ? "; " : "",
                            (const char *) g_ptr_array_remove_index_fast (left, DRAW (left->len)));
  return g_string_free (written, FALSE);
}

static void
assert_sound (const CptItems *items, const CptGroups *groups)
{
  g_autofree guint *n_times = g_new0 (guint, cpt_items_get_length (items));

  for (guint32 i = 0; i < cpt_items_get_length (items); i++)
    {
      const CptGroup group = cpt_groups_get (groups, i);
      gint64 difference = 0;

      if (group.first != i)
        continue;
      CPT_FOR_EACH_MEMBER (member, groups, &group)
        {
          const CptItem *item = cpt_items_get (items, member);

          n_times[member]++;
          difference += cpt_item_is_movement (item) ? item->amount : -item->amount;
          g_assert_cmpuint (cpt_groups_get (groups, member).first, ==, i);
          g_assert_true (item->account == cpt_items_get (items, i)->account || group.n_entries == 0);
        }
      g_assert_cmpint (group.difference, ==, difference);
      g_assert_true (group.state != CPT_GROUP_MATCHED || difference == 0 ||
                     cpt_group_get_category (&group) != NULL);
    }
  for (guint32 i = 0; i < cpt_items_get_length (items); i++)
    g_assert_cmpuint (n_times[i], ==, 1);
}

static void
test_sound_in_any_order (void)
{
  g_autoptr (CptTerms) terms = cpt_terms_new ();
  g_autoptr (GRand) rand = cpt_test_rand ();

  for (guint round = 0; round < 1500; round++)
    {
      g_autoptr (GPtrArray) lines = draw_items (rand, 2 + round % 40, 2 + (int) round % 11, 0);
      g_autofree char *written = shuffle (rand, lines), *again = shuffle (rand, lines);
      g_autoptr (CptItems) items = read_items (written);
      g_autoptr (CptGroups) groups = cpt_engine_run (items, terms);
      g_autofree char *described = describe_groups (items, groups, G_MAXUINT);

      assert_sound (items, groups);
      cpt_assert_text (describe_run (again, terms), described);
    }
}

/* The naive model. A reference goes with one amount, and no amounts add up to another, so that only the rules
 * for one reference and for one amount apply. */
typedef struct
{
  gboolean is_movement;
  int account, day, amount, reference; /* 0 for none */
  guint group;
  CptGroupState state;
} Plain;

static gboolean
fits (const Plain *a, const Plain *b, gboolean by_reference)
{
  int delay = a->is_movement ? a->day - b->day : b->day - a->day;

  return a->state == CPT_GROUP_OPEN && b->state == CPT_GROUP_OPEN && a->is_movement != b->is_movement &&
         a->account == b->account && delay >= 0 && delay <= 5 && a->amount == b->amount &&
         (!by_reference || (a->reference != 0 && a->reference == b->reference));
}

static void
apply_plain_rule (Plain *all, gboolean by_reference)
{
  for (guint i = 0; i < MAX_ITEMS; i++)
    for (guint j = 0; j < MAX_ITEMS; j++)
      for (guint k = 0, merged = all[j].group; k < MAX_ITEMS && fits (&all[i], &all[j], by_reference); k++)
        all[k].group = all[k].group == merged ? all[i].group : all[k].group;
  for (guint i = 0; i < MAX_ITEMS; i++)
    {
      guint size = 0;

      for (guint j = 0; j < MAX_ITEMS; j++)
        size += all[j].group == all[i].group;
      if (size > 1 && all[i].state == CPT_GROUP_OPEN)
        all[i].state = by_reference && size == 2 ? CPT_GROUP_MATCHED : CPT_GROUP_PROPOSED;
    }
}

static void
test_agrees_with_naive_model (void)
{
  g_autoptr (CptTerms) terms = cpt_terms_new ();
  g_autoptr (GRand) rand = cpt_test_rand ();

  for (guint round = 0; round < 2000; round++)
    {
      g_autoptr (GString) written = g_string_new (NULL);
      Plain all[MAX_ITEMS];

      for (guint i = 0; i < MAX_ITEMS; i++)
        {
          Plain *it = &all[i];

          *it = (Plain){ DRAW (2), .group = i };
          it->account = DRAW (6) == 0;
          it->day = DRAW (16);
          it->amount = 1000 + DRAW (2);
          it->reference = DRAW (3) > 0 ? it->amount * 10 + DRAW (2) : 0;
          g_string_append_printf (written, "%s%c%u%s %d %d R%d", i > 0 ? "; " : "",
                                  it->is_movement ? 'M' : 'e', i, it->account ? "'" : "", it->day, it->amount,
                                  it->reference);
        }
      apply_plain_rule (all, TRUE);
      apply_plain_rule (all, FALSE);

      g_autoptr (CptItems) items = read_items (written->str);
      g_autoptr (CptGroups) groups = cpt_engine_run (items, terms);
      for (guint i = 0; i < MAX_ITEMS; i++)
        {
          g_assert_cmpint (cpt_groups_get_state (groups, i), ==, all[i].state);
          for (guint j = 0; j < i; j++)
            g_assert_cmpint (cpt_groups_get (groups, i).first == cpt_groups_get (groups, j).first, ==,
                             all[i].group == all[j].group);
        }
    }
}

/* Returns: (transfer full) */
static CptBoard *
make_board (const char *written)
{
  g_autoptr (CptItems) items = read_items (written);
  g_autoptr (CptTerms) terms = cpt_terms_new ();
  g_autoptr (GPtrArray) none = g_ptr_array_new ();

  g_ptr_array_add (terms->categories, g_object_new (CPT_TYPE_CATEGORY, NULL));
  cpt_record_set_text (terms->categories->pdata[0], "id", "fees");
  return cpt_board_new (&(CptBoardSources){ items, none, none }, terms, cpt_engine_run (items, terms));
}

static void
assert_as_whole_run (CptBoard *board)
{
  CptItems *items = cpt_board_get_items (board);
  g_autoptr (CptGroups) whole = cpt_engine_run (items, cpt_board_get_terms (board));
  g_autofree char *expected = describe_groups (items, whole, 1 << CPT_GROUP_MATCHED);

  assert_sound (items, cpt_board_get_groups (board));
  cpt_assert_text (describe_groups (items, cpt_board_get_groups (board), 1 << CPT_GROUP_MATCHED), expected);
}

static void
test_decision_matches_as_whole_run (void)
{
  g_autoptr (CptProfile) profile =
      g_object_new (CPT_TYPE_SERVICES_PROFILE, "name", "Test", "environment", "test", NULL);
  CptDesk *desk = cpt_desk_new (profile);
  g_autoptr (GRand) rand = cpt_test_rand ();
  g_auto (CptWait) wait = { 0 };

  for (int round = 0; round < 20; round++)
    {
      g_autoptr (GPtrArray) lines = draw_items (rand, 30, 3 + round, 20 * round);
      g_autofree char *written = shuffle (rand, lines);
      g_autoptr (CptBoard) board = make_board (written);

      for (guint n_acts = 0; n_acts < 20;)
        {
          const guint32 chosen[] = { DRAW (lines->len), DRAW (lines->len) };
          CptActKind kind = DRAW (CPT_ACT_ANNOTATE);
          const CptAct act = { kind, chosen, kind == CPT_ACT_MATCH ? 2 : 1, "fees", "Why" };

          if (!cpt_act_check (&act, board, NULL))
            continue;
          cpt_board_act_async (desk, board, &act, 1, cpt_wait_cb, &wait);
          g_object_unref (board);
          board = cpt_test_finish (cpt_board_act_finish, cpt_wait (&wait));
          assert_as_whole_run (board);
          n_acts++;
        }
    }
  cpt_test_close_desk (desk);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/engine/sound-in-any-order", test_sound_in_any_order);
  g_test_add_func ("/engine/agrees-with-naive-model", test_agrees_with_naive_model);
  g_test_add_func ("/engine/decision-matches-as-whole-run", test_decision_matches_as_whole_run);
  return g_test_run ();
}
