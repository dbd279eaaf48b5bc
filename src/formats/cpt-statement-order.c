/* Orders statements so that each opens where the one before it closed. A balance may come back during a day,
 * so this is a walk that takes each edge of a graph once (Hierholzer's): balances are its nodes. */

#include <string.h>

#include "formats/cpt-statement-file-private.h"

typedef struct
{
  gint64 minor;
  GQueue leaving; /* the statements that open here and are not placed yet */
  int surplus;    /* how many more open here than close here */
} Node;

static void
node_free (Node *node)
{
  g_queue_clear (&node->leaving);
  g_free (node);
}

static Node *
get_node (GHashTable *nodes, const CptMoney *balance)
{
  CptMoney plain = *balance;

  cpt_money_normalize (&plain);

  Node *node = g_hash_table_lookup (nodes, &plain.minor);
  if (node == NULL)
    {
      node = g_new0 (Node, 1);
      node->minor = plain.minor;
      g_hash_table_insert (nodes, &node->minor, node);
    }
  return node;
}

/* Appends to @placed all the statements that can be reached from @start. */
static void
walk (GHashTable *nodes, Node *start, GPtrArray *placed)
{
  GQueue path = G_QUEUE_INIT, done = G_QUEUE_INIT;

  for (Node *node = start; !g_queue_is_empty (&node->leaving) || !g_queue_is_empty (&path);)
    {
      CptStatementData *statement = g_queue_pop_head (&node->leaving);

      if (statement != NULL)
        {
          g_queue_push_tail (&path, statement);
          node = get_node (nodes, &statement->closing);
          continue;
        }
      statement = g_queue_pop_tail (&path);
      g_queue_push_head (&done, statement);
      node = get_node (nodes, &statement->opening);
    }
  while (!g_queue_is_empty (&done))
    g_ptr_array_add (placed, g_queue_pop_head (&done));
}

static gboolean
is_chained (CptStatementData *const *statements, guint n_statements)
{
  for (guint i = 1; i < n_statements; i++)
    if (!cpt_money_equal (&statements[i - 1]->closing, &statements[i]->opening))
      return FALSE;
  return TRUE;
}

gboolean
cpt_statements_chain (CptStatementData **statements, guint n_statements, const CptStatementData *previous,
                      const CptStatementData *next)
{
  if (n_statements == 1)
    return TRUE;

  g_autoptr (GHashTable) nodes =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, NULL, (GDestroyNotify) node_free);
  g_autoptr (GPtrArray) placed = g_ptr_array_sized_new (n_statements);

  for (guint i = 0; i < n_statements; i++)
    {
      Node *opening = get_node (nodes, &statements[i]->opening);

      g_queue_push_tail (&opening->leaving, statements[i]);
      opening->surplus++;
      get_node (nodes, &statements[i]->closing)->surplus--;
    }

  if (previous != NULL && get_node (nodes, &previous->closing)->surplus > 0)
    walk (nodes, get_node (nodes, &previous->closing), placed);
  for (guint i = 0; i < n_statements; i++)
    if (get_node (nodes, &statements[i]->opening)->surplus > 0)
      walk (nodes, get_node (nodes, &statements[i]->opening), placed);

  /* What is left ends where it starts, which only its neighbours can tell. */
  if (previous != NULL)
    walk (nodes, get_node (nodes, &previous->closing), placed);
  if (next != NULL && next->balances != CPT_BALANCES_NONE)
    walk (nodes, get_node (nodes, &next->opening), placed);
  for (guint i = 0; i < n_statements; i++)
    walk (nodes, get_node (nodes, &statements[i]->opening), placed);

  memcpy (statements, placed->pdata, n_statements * sizeof (CptStatementData *));
  return is_chained (statements, n_statements);
}
