/* decide PROFILE: prints the seconds of a whole run, of one match by hand, and of its undoing. */

#include "core/cpt-wait.h"
#include "features/reconciliation/cpt-act.h"
#include "net/cpt-profile-file.h"
#include "services/cpt-services.h"

/* Prints how long the board took to come. Returns: (transfer full) */
static CptBoard *
await_board (CptWait *wait, CptBoard *(*finish) (GAsyncResult *, GError **), GTimer *timer)
{
  g_autoptr (GError) error = NULL;
  CptBoard *board = finish (cpt_wait (wait), &error);

  g_assert_no_error (error);
  g_print ("%f\n", g_timer_elapsed (timer, NULL));
  return board;
}

/* @pair: gets a movement and an entry of one proposal. */
static void
choose (CptBoard *board, guint32 pair[2])
{
  const CptGroups *groups = cpt_board_get_groups (board);
  guint32 first = 0;

  while (cpt_groups_get_state (groups, first) != CPT_GROUP_PROPOSED)
    first++;

  const CptGroup group = cpt_groups_get (groups, first);
  CPT_FOR_EACH_MEMBER (item, groups, &group)
    pair[cpt_item_is_movement (cpt_items_get (cpt_board_get_items (board), item))] = item;
}

int
main (int argc, char **argv)
{
  g_auto (CptWait) wait = { 0 };
  g_autoptr (GError) error = NULL;
  guint32 pair[2] = { 0 };

  g_return_val_if_fail (argc == 2, 2);
  cpt_locale_init (NULL);

  g_autoptr (CptProfile) profile = cpt_profile_load (CPT_TYPE_SERVICES_PROFILE, argv[1], &error);
  g_assert_no_error (error);

  g_autoptr (CptDesk) desk = cpt_desk_new (profile);
  g_autoptr (GTimer) timer = g_timer_new ();
  cpt_board_load_async (desk, NULL, NULL, cpt_wait_cb, &wait);

  g_autoptr (CptBoard) board = await_board (&wait, cpt_board_load_finish, timer);
  choose (board, pair);
  g_timer_start (timer);
  cpt_board_act_async (desk, board, &(CptAct){ CPT_ACT_MATCH, pair, 2, "rounding" }, 1, cpt_wait_cb, &wait);

  g_autoptr (CptBoard) matched = await_board (&wait, cpt_board_act_finish, timer);
  g_assert_cmpint (cpt_groups_get_state (cpt_board_get_groups (matched), pair[0]), ==, CPT_GROUP_MATCHED);
  g_timer_start (timer);
  cpt_board_act_async (desk, matched, &(CptAct){ CPT_ACT_UNDO, pair, 1 }, 1, cpt_wait_cb, &wait);

  g_autoptr (CptBoard) undone = await_board (&wait, cpt_board_act_finish, timer);
  g_assert_cmpint (cpt_groups_get_state (cpt_board_get_groups (undone), pair[0]), ==, CPT_GROUP_PROPOSED);
  return 0;
}
