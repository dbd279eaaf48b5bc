#include "app/widgets/cpt-column-fit.h"
#include "support/cpt-test.h"

/* With characters of no width, each column needs its padding alone: 18 pixels. */
static char *
pick (CptColumnPlan *plans, guint n_plans, int n_columns_of_room)
{
  g_autoptr (GPtrArray) list = g_ptr_array_new ();
  GString *shown = g_string_new (NULL);

  for (guint i = 0; i < n_plans; i++)
    g_ptr_array_add (list, &plans[i]);
  cpt_columns_pick (list, 18 * n_columns_of_room, 0);
  for (guint i = 0; i < n_plans; i++)
    g_string_append_c (shown, plans[i].is_shown ? (char) ('a' + i) : '-');
  return g_string_free (shown, FALSE);
}

#define assert_picks(plans, room, expected)                                                                  \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    g_autofree char *shown = pick (plans, G_N_ELEMENTS (plans), room);                                       \
    g_assert_cmpstr (shown, ==, expected);                                                                   \
  }                                                                                                          \
  G_STMT_END

static void
test_columns_come_by_rank (void)
{
  CptColumnPlan plans[] = {
    { .applies = TRUE },
    { .applies = TRUE, .rank = 2 },
    { .applies = TRUE, .stands_in_for = &plans[3] },
    { .applies = TRUE, .rank = 1 },
    { .applies = TRUE, .rank = 1 },
    { .applies = TRUE, .rank = CPT_RANK_ON_REQUEST },
    { .applies = FALSE },
  };

  assert_picks (plans, 0, "a-c----");
  assert_picks (plans, 2, "a-c----");
  assert_picks (plans, 3, "a--de--");
  assert_picks (plans, 4, "ab-de--");
  assert_picks (plans, 50, "ab-de--");
}

static void
test_the_agent_has_the_last_word (void)
{
  CptColumnPlan plans[] = {
    { .applies = TRUE, .wish = CPT_COLUMN_REFUSED },
    { .applies = TRUE, .rank = 1 },
    { .applies = TRUE, .rank = CPT_RANK_ON_REQUEST, .wish = CPT_COLUMN_CHOSEN },
    { .applies = FALSE, .wish = CPT_COLUMN_CHOSEN },
  };

  assert_picks (plans, 0, "--c-");
  assert_picks (plans, 2, "-bc-");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/column-fit/by-rank", test_columns_come_by_rank);
  g_test_add_func ("/column-fit/agent", test_the_agent_has_the_last_word);
  return g_test_run ();
}
