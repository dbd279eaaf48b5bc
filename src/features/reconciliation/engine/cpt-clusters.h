/* Finds which nodes hang together, in time that grows with their number and not with that of their pairs: a
 * thousand movements and a thousand entries of one amount are one cluster, never a million candidates. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* From so many days before an entry's day to so many after it. */
typedef struct
{
  guint8 before, after;
} CptWindow;

/* Two links of one key join their nodes when they are of opposite sides, and within the window. */
typedef struct
{
  guint64 key; /* well mixed */
  guint32 node;
  guint32 day; /* from cpt_date_count_days() */
  guint8 is_entry;
  CptWindow window; /* the same for all of one key */
} CptLink;

/* Returns: (transfer full) (element-type CptLink): to be filled earliest day first. */
GArray *cpt_links_new (void);

/* By key, keeping the order within each. */
void cpt_links_sort (GArray *links);

typedef struct _CptClusters CptClusters;

/* Each of @n_nodes starts alone. */
CptClusters *cpt_clusters_new (guint32 n_nodes);
void cpt_clusters_free (CptClusters *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptClusters, cpt_clusters_free)

void cpt_clusters_join (CptClusters *self, guint32 a, guint32 b);

/* @links: (transfer full) */
void cpt_clusters_link (CptClusters *self, GArray *links);

gboolean cpt_clusters_is_alone (const CptClusters *self, guint32 node);

/* @nodes: at least two, in ascending order. */
typedef void (*CptClusterVisitor) (const guint32 *nodes, guint n_nodes, gpointer user_data);

void cpt_clusters_visit (CptClusters *self, CptClusterVisitor visit, gpointer user_data);

G_END_DECLS
