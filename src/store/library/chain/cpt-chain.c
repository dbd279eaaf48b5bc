/* Lays the statements out by day, and sets aside those that no path agrees with. */

#include "store/library/chain/cpt-chain-private.h"

typedef enum
{
  BY_CONTENT,
  BY_RANK,
} Order;

static void
slice_clear (gpointer slice)
{
  g_free (((CptSlice *) slice)->prints);
}

static void
statement_free (gpointer statement)
{
  g_array_unref (((CptChainStatement *) statement)->slices);
  g_free (statement);
}

static void
day_free (gpointer data)
{
  CptChainDay *day = data;

  g_array_unref (day->held);
  g_array_unref (day->repeated);
  g_ptr_array_unref (day->slices);
  g_array_unref (day->path);
  g_free (day);
}

CptChain *
cpt_chain_new (CptPrintsFunc load_prints, gpointer user_data)
{
  const CptChain chain = { g_ptr_array_new_with_free_func (statement_free),
                           g_ptr_array_new_with_free_func (day_free),
                           g_array_new (FALSE, FALSE, sizeof (CptChainGap)), load_prints, user_data };

  return g_memdup2 (&chain, sizeof chain);
}

void
cpt_chain_free (CptChain *self)
{
  g_ptr_array_unref (self->statements);
  g_ptr_array_unref (self->days);
  g_array_unref (self->gaps);
  g_free (self);
}

static GArray *
new_slices (void)
{
  GArray *slices = g_array_new (FALSE, FALSE, sizeof (CptSlice));

  g_array_set_clear_func (slices, slice_clear);
  return slices;
}

CptChainStatement *
cpt_chain_add (CptChain *self, const CptChainStatement *statement)
{
  CptChainStatement *copy = g_memdup2 (statement, sizeof *statement);

  copy->slices = new_slices ();
  g_ptr_array_add (self->statements, copy);
  return copy;
}

const CptPrint *
cpt_chain_get_prints (CptChain *self, CptSlice *slice)
{
  if (slice->prints == NULL)
    {
      slice->prints = g_new0 (CptPrint, slice->n_lines + 1);
      if (slice->n_lines > 0)
        self->load_prints (slice, slice->prints, self->user_data);
    }
  return slice->prints;
}

static int
compare_dates (gconstpointer a, gconstpointer b)
{
  return (int) *(const CptDate *) a - (int) *(const CptDate *) b;
}

/* Only the days on which some statement has a slice. */
static void
make_days (CptChain *self)
{
  g_autoptr (GArray) dates = g_array_new (FALSE, FALSE, sizeof (CptDate));

  for (guint i = 0; i < self->statements->len; i++)
    for (guint j = 0; j < ((CptChainStatement *) self->statements->pdata[i])->slices->len; j++)
      g_array_append_val (dates, cpt_chain_statement_get_slice (self->statements->pdata[i], j)->date);
  g_array_sort (dates, compare_dates);
  for (const CptDate *first = (void *) dates->data, *date = first; date < first + dates->len; date++)
    if (date == first || *date != date[-1])
      {
        const CptChainDay day = { *date, g_array_new (FALSE, FALSE, sizeof (CptLines)),
                                  g_array_new (FALSE, FALSE, sizeof (CptLines)), g_ptr_array_new (),
                                  g_array_new (FALSE, FALSE, sizeof (CptStep)) };

        g_ptr_array_add (self->days, g_memdup2 (&day, sizeof day));
      }
}

/* Returns: the position of the first day from @date on. */
static guint
find_day (const CptChain *self, CptDate date)
{
  guint low = 0, high = self->days->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (((CptChainDay *) self->days->pdata[middle])->date < date)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

/* A statement with balances also says that nothing moved on its other days, so it gets an empty slice for
 * each.
 *
 * It may start anywhere in its first day and end anywhere in its last. Some banks date every part of a day
 * from the banking day before, so a start is certain only after other movements or a longer silence. */
static void
lay_out (CptChain *self, CptChainStatement *statement)
{
  g_autoptr (GArray) given = g_steal_pointer (&statement->slices);
  gboolean has_moved = FALSE;

  statement->slices = new_slices ();
  for (guint i = find_day (self, statement->first_day), next = 0; next < given->len; i++)
    {
      CptChainDay *day = self->days->pdata[i];
      CptSlice slice = g_array_index (given, CptSlice, next);

      if (slice.date == day->date)
        {
          slice.starts_day =
              has_moved || (slice.date > statement->first_day &&
                            cpt_date_days_between (statement->opening_date, slice.date) > CPT_LONG_WEEKEND);
          has_moved = TRUE;
          next++;
        }
      else if (cpt_chain_statement_has_balances (statement))
        slice = (CptSlice){ .date = day->date,
                            .opening = slice.opening,
                            .closing = slice.opening,
                            .starts_day = day->date > statement->opening_date };
      else
        continue;
      slice.statement = statement;
      slice.day = day;
      slice.ends_day = slice.date < statement->last_day;
      g_array_append_val (statement->slices, slice);
    }
  for (guint i = 0; cpt_chain_statement_has_balances (statement) && i < statement->slices->len; i++)
    g_ptr_array_add (cpt_chain_statement_get_slice (statement, i)->day->slices,
                     cpt_chain_statement_get_slice (statement, i));
}

static int
compare_ranks (gconstpointer left, gconstpointer right)
{
  guint a = (*(CptSlice *const *) left)->statement->rank, b = (*(CptSlice *const *) right)->statement->rank;

  return a != b ? CPT_ORDER (a, b) : cpt_slice_compare_content (left, right);
}

/* Returns: (transfer full) */
static GPtrArray *
list_believed (const CptChainDay *day)
{
  GPtrArray *slices = g_ptr_array_sized_new (day->slices->len);

  for (guint i = 0; i < day->slices->len; i++)
    if (!((CptSlice *) day->slices->pdata[i])->statement->is_set_aside)
      g_ptr_array_add (slices, day->slices->pdata[i]);
  return slices;
}

/* Returns: (nullable): the nearest day that way, within a long weekend, which has statements with balances.
 */
static const CptChainDay *
find_neighbour (const CptChain *self, guint position, int way)
{
  CptDate date = ((CptChainDay *) self->days->pdata[position])->date;

  for (guint i = position + way; i < self->days->len; i += way)
    {
      const CptChainDay *day = self->days->pdata[i];

      if (way > 0 && cpt_date_days_between (date, day->date) > CPT_LONG_WEEKEND)
        break;
      if (way > 0 ? day->slices->len > 0 : day->path->len > 0)
        return day;
    }
  return NULL;
}

/* Returns: whether the path agrees with every statement that is still believed. */
static gboolean
find_path (CptChain *self, CptChainDay *day, Order order)
{
  g_autoptr (GPtrArray) slices = list_believed (day);
  guint position = slices->len > 1 ? find_day (self, day->date) : 0;

  day->is_stale = FALSE;
  g_array_set_size (day->path, 0);
  if (slices->len == 0)
    return TRUE;
  g_ptr_array_sort (slices, order == BY_RANK ? compare_ranks : cpt_slice_compare_content);
  cpt_path_search (self, day, slices, slices->len > 1 ? find_neighbour (self, position, -1) : NULL,
                   slices->len > 1 ? find_neighbour (self, position, 1) : NULL);
  for (guint i = 0; i < slices->len; i++)
    if (((CptSlice *) slices->pdata[i])->place == CPT_NOWHERE)
      return FALSE;
  return TRUE;
}

/* A statement without a movement that the bank withdrew looks like the first part of the day. It shows to be
 * the whole day when the next one follows on from it, and not from the longer one. The same goes for the
 * start. */
static void
pin_junction (CptChain *self, CptChainDay *before, CptChainDay *after)
{
  CptUnits closing = cpt_path_get_last (before->path)->closing,
           opening = cpt_path_get_first (after->path)->opening;

  if (closing == opening || before->is_disputed || after->is_disputed ||
      cpt_date_days_between (before->date, after->date) > CPT_LONG_WEEKEND)
    return;
  for (guint i = 0; i < before->slices->len; i++)
    {
      CptSlice *slice = before->slices->pdata[i];

      if (slice->closing == opening && !cpt_slice_closes_within_day (slice))
        slice->ends_day = before->is_stale = TRUE;
    }
  for (guint i = 0; !before->is_stale && i < after->slices->len; i++)
    {
      CptSlice *slice = after->slices->pdata[i];

      if (slice->opening == closing && !cpt_slice_opens_within_day (slice))
        slice->starts_day = after->is_stale = TRUE;
    }
  if (before->is_stale || after->is_stale)
    {
      CptChainDay *day = before->is_stale ? before : after;

      day->is_disputed = !find_path (self, day, BY_CONTENT);
    }
}

static void
find_disputes (CptChain *self)
{
  CptChainDay *before = NULL;

  for (guint i = 0; i < self->days->len; i++)
    {
      CptChainDay *day = self->days->pdata[i];

      day->is_disputed = !find_path (self, day, BY_CONTENT);
      if (day->path->len == 0)
        continue;
      if (before != NULL)
        pin_junction (self, before, day);
      before = day;
    }
}

/* Whole, so that two versions are never blended. */
static void
set_aside (CptChainStatement *statement, CptDate disputed_day)
{
  statement->is_set_aside = TRUE;
  statement->disputed_day = disputed_day;
  for (guint i = 0; i < statement->slices->len; i++)
    {
      const CptSlice *slice = cpt_chain_statement_get_slice (statement, i);

      slice->day->is_stale |= slice->place != CPT_NOWHERE;
    }
}

/* Each statement of a lower rank has been weighed. */
static void
weigh (CptChain *self, CptChainStatement *statement)
{
  for (guint i = 0; i < statement->slices->len; i++)
    {
      const CptSlice *slice = cpt_chain_statement_get_slice (statement, i);

      if (slice->day->is_disputed && slice->day->is_stale)
        find_path (self, slice->day, BY_RANK);
      if (slice->place == CPT_NOWHERE)
        {
          set_aside (statement, slice->date);
          return;
        }
    }
}

/* A statement that was set aside may have joined two parts of another day. Returns: whether more were. */
static gboolean
mend_stale_days (CptChain *self)
{
  gboolean has_changed = FALSE;

  for (guint i = 0; i < self->days->len; i++)
    {
      CptChainDay *day = self->days->pdata[i];

      if (!day->is_stale || find_path (self, day, BY_CONTENT) || find_path (self, day, BY_RANK))
        continue;
      has_changed = TRUE;
      for (guint j = 0; j < day->slices->len; j++)
        {
          const CptSlice *slice = day->slices->pdata[j];

          if (slice->place == CPT_NOWHERE && !slice->statement->is_set_aside)
            set_aside (slice->statement, day->date);
        }
    }
  return has_changed;
}

static void
mark_disputed_stale (CptChain *self)
{
  for (guint i = 0; i < self->days->len; i++)
    ((CptChainDay *) self->days->pdata[i])->is_stale |= ((CptChainDay *) self->days->pdata[i])->is_disputed;
}

static void
settle_disputes (CptChain *self)
{
  g_autoptr (GPtrArray) rivals = cpt_chain_rank_disputed (self);

  mark_disputed_stale (self);
  for (guint i = 0; i < rivals->len; i++)
    weigh (self, rivals->pdata[i]);
  /* Among the statements that remain, the wording shown must not depend on the order of import. */
  mark_disputed_stale (self);
  while (mend_stale_days (self))
    continue;
}

static guint64
count_statement_days (const CptChain *self)
{
  guint64 count = 0;

  for (guint i = 0; i < self->statements->len; i++)
    {
      const CptChainStatement *statement = self->statements->pdata[i];

      count += find_day (self, statement->last_day) - find_day (self, statement->first_day) + 1;
    }
  return count;
}

gboolean
cpt_chain_decide (CptChain *self)
{
  make_days (self);
  if (count_statement_days (self) > CPT_MAX_STATEMENT_DAYS)
    return FALSE;
  for (guint i = 0; i < self->statements->len; i++)
    lay_out (self, self->statements->pdata[i]);
  do
    {
      for (guint i = 0; i < self->statements->len; i++)
        {
          CptChainStatement *statement = self->statements->pdata[i];

          statement->is_set_aside = statement->is_overruled;
          statement->rank = CPT_NOWHERE;
        }
      find_disputes (self);
      settle_disputes (self);
    }
  while (!cpt_chain_fill_days (self));
  return TRUE;
}
