#include "features/reconciliation/engine/cpt-clusters.h"

#include <string.h>

/* Few enough for their ends to stay in the processor's cache. */
#define BUCKET_BITS 10
#define SHORT_RUN 24
#define LOOK_AHEAD 32

struct _CptClusters
{
  guint32 n_nodes;
  guint32 *parents; /* a cluster's root is its lowest node */
  guint8 *is_joined;
};

GArray *
cpt_links_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (CptLink));
}

static void
sort_short_run (CptLink *links, guint n_links)
{
  for (guint i = 1, j; i < n_links; i++)
    {
      const CptLink moved = links[i];

      for (j = i; j > 0 && links[j - 1].key > moved.key; j--)
        links[j] = links[j - 1];
      links[j] = moved;
    }
}

/* A radix sort, since one by comparisons takes most of the engine's time. The keys agree in their first
 * @n_bits. */
static void
sort_run (CptLink *links, CptLink *spare, guint n_links, guint n_bits)
{
  guint n_sorted = 1;

  while (n_sorted < n_links && links[n_sorted - 1].key <= links[n_sorted].key)
    n_sorted++;
  if (n_sorted >= n_links)
    return;
  if (n_links <= SHORT_RUN)
    {
      sort_short_run (links, n_links);
      return;
    }

  guint bits = MIN (g_bit_storage (n_links) - 2, BUCKET_BITS), n_buckets = 1u << bits;
  g_autofree guint *ends = g_new0 (guint, n_buckets + 1);
  for (guint i = 0; i < n_links; i++)
    ends[(links[i].key << n_bits >> (64 - bits)) + 1]++;
  for (guint i = 1; i < n_buckets; i++)
    ends[i] += ends[i - 1];
  for (guint i = 0; i < n_links; i++)
    spare[ends[links[i].key << n_bits >> (64 - bits)]++] = links[i];
  memcpy (links, spare, n_links * sizeof *links);
  for (guint i = 0, start = 0; i < n_buckets; start = ends[i++])
    sort_run (links + start, spare, ends[i] - start, n_bits + bits);
}

void
cpt_links_sort (GArray *links)
{
  g_autofree CptLink *spare = g_new (CptLink, links->len);

  sort_run ((CptLink *) (gpointer) links->data, spare, links->len, 0);
}

CptClusters *
cpt_clusters_new (guint32 n_nodes)
{
  CptClusters *self = g_new (CptClusters, 1);

  *self = (CptClusters){ n_nodes, g_new (guint32, n_nodes), g_new0 (guint8, n_nodes) };
  for (guint32 i = 0; i < n_nodes; i++)
    self->parents[i] = i;
  return self;
}

void
cpt_clusters_free (CptClusters *self)
{
  g_free (self->parents);
  g_free (self->is_joined);
  g_free (self);
}

static guint32
find_root (CptClusters *self, guint32 node)
{
  while (self->parents[node] != node)
    node = self->parents[node] = self->parents[self->parents[node]];
  return node;
}

void
cpt_clusters_join (CptClusters *self, guint32 a, guint32 b)
{
  guint32 root = find_root (self, a), other = find_root (self, b);

  self->parents[MAX (root, other)] = MIN (root, other);
  self->is_joined[a] = self->is_joined[b] = TRUE;
}

/* The entries that an earlier movement reached are one cluster already, so each is joined once. */
static void
sweep (CptClusters *self, const CptLink *links, guint n_links)
{
  const CptWindow window = links[0].window;
  guint first = 0, reached = 0;

  for (const CptLink *movement = links; movement < links + n_links; movement++)
    {
      if (movement->is_entry)
        continue;
      while (first < n_links && (!links[first].is_entry || links[first].day + window.after < movement->day))
        first++;
      if (first < reached)
        cpt_clusters_join (self, movement->node, links[first].node);
      for (reached = MAX (reached, first);
           reached < n_links && links[reached].day <= movement->day + window.before; reached++)
        if (links[reached].is_entry)
          cpt_clusters_join (self, movement->node, links[reached].node);
    }
}

/* Against few entries, most movements can meet none, and need no sorting. */
static void
sift (GArray *links)
{
  CptLink *all = (CptLink *) (gpointer) links->data;
  guint n_entries = 0, n_kept = 0;

  for (guint i = 0; i < links->len; i++)
    n_entries += all[i].is_entry;
  if (n_entries >= links->len / 8)
    return;

  guint shift = 64 - 3 - g_bit_storage (n_entries);
  g_autofree guint8 *has_entry = g_new0 (guint8, (G_MAXUINT64 >> shift) + 1);
  for (guint i = 0; i < links->len; i++)
    has_entry[all[i].key >> shift] |= all[i].is_entry;
  for (guint i = 0; i < links->len; i++)
    if (has_entry[all[i].key >> shift])
      all[n_kept++] = all[i];
  g_array_set_size (links, n_kept);
}

void
cpt_clusters_link (CptClusters *self, GArray *links)
{
  g_autoptr (GArray) owned = links;
  const CptLink *all = (const CptLink *) (gpointer) owned->data;

  sift (owned);
  cpt_links_sort (owned);
  for (guint start = 0, end; start < owned->len; start = end)
    {
      for (end = start; end < owned->len && all[end].key == all[start].key; end++)
        __builtin_prefetch (&self->parents[all[MIN (end + LOOK_AHEAD, owned->len - 1)].node]);
      if (end - start > 1)
        sweep (self, all + start, end - start);
    }
}

gboolean
cpt_clusters_is_alone (const CptClusters *self, guint32 node)
{
  return !self->is_joined[node];
}

void
cpt_clusters_visit (CptClusters *self, CptClusterVisitor visit, gpointer user_data)
{
  g_autofree guint32 *next = g_new0 (guint32, self->n_nodes); /* 0 ends a list: it follows no node */
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 node = self->n_nodes; node-- > 0;)
    if (self->parents[node] != node)
      {
        guint32 root = find_root (self, node);

        next[node] = next[root];
        next[root] = node;
      }
  for (guint32 root = 0; root < self->n_nodes; root++)
    if (self->parents[root] == root && next[root] != 0)
      {
        g_array_append_val (g_array_set_size (nodes, 0), root);
        for (guint32 node = next[root]; node != 0; node = next[node])
          g_array_append_val (nodes, node);
        visit ((const guint32 *) (gpointer) nodes->data, nodes->len, user_data);
      }
}
