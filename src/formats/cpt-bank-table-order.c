/* The order of a table's movements, as their dates and their running balance tell it. */

#include "formats/cpt-bank-table-private.h"

#include <stdlib.h>
#include <string.h>

static CptBankEntry *
get (GArray *entries, guint index)
{
  return &g_array_index (entries, CptBankEntry, index);
}

static gint64
get_before (const CptBankEntry *entry)
{
  return entry->balance - entry->amount;
}

int
cpt_bank_entries_get_direction (GArray *entries)
{
  int days = 0, times = 0;

  for (guint i = 1; i < entries->len; i++)
    {
      const CptBankEntry *a = get (entries, i - 1), *b = get (entries, i);

      days += (b->date > a->date) - (b->date < a->date);
      times += b->date == a->date ? (b->seconds > a->seconds) - (b->seconds < a->seconds) : 0;
    }
  if (days == 0 && entries->len > 0)
    days = (int) get (entries, entries->len - 1)->date - (int) get (entries, 0)->date;
  return CLAMP (days != 0 ? days : times, -1, 1);
}

void
cpt_bank_entries_reverse (GArray *entries)
{
  for (guint i = 0; i < entries->len / 2; i++)
    {
      CptBankEntry first = *get (entries, i);

      *get (entries, i) = *get (entries, entries->len - 1 - i);
      *get (entries, entries->len - 1 - i) = first;
    }
}

static int
compare_dates (gconstpointer a, gconstpointer b)
{
  return (int) ((const CptBankEntry *) a)->date - (int) ((const CptBankEntry *) b)->date;
}

void
cpt_bank_entries_sort (GArray *entries)
{
  guint n_sorted = 1;

  while (n_sorted < entries->len && get (entries, n_sorted - 1)->date <= get (entries, n_sorted)->date)
    n_sorted++;
  if (n_sorted < entries->len)
    g_array_sort (entries, compare_dates);
}

guint
cpt_bank_entries_count_breaks (GArray *entries)
{
  gboolean is_known = FALSE;
  gint64 balance = 0;
  guint n_breaks = 0;

  for (guint i = 0; i < entries->len; i++)
    {
      const CptBankEntry *entry = get (entries, i);

      balance += entry->amount;
      if (!entry->has_balance)
        continue;
      n_breaks += is_known && balance != entry->balance;
      balance = entry->balance;
      is_known = TRUE;
    }
  return n_breaks;
}

static guint
count_day (GArray *entries, guint first)
{
  guint end = first + 1;

  while (end < entries->len && get (entries, end)->date == get (entries, first)->date)
    end++;
  return end - first;
}

/* A movement as a step from one balance to another. */
typedef struct
{
  gint64 from;
  guint index;
  guint n_taken; /* in the first step from a balance: how many of those have been walked */
} Step;

static int
compare_steps (const void *left, const void *right)
{
  const Step *a = left, *b = right;

  return a->from != b->from ? (a->from > b->from) - (a->from < b->from) : (int) a->index - (int) b->index;
}

/* Returns: (transfer full): the steps of @day, sorted; or with @is_backwards, those that undo them. */
static Step *
list_steps (const CptBankEntry *day, guint count, gboolean is_backwards)
{
  Step *steps = g_new (Step, count);

  for (guint i = 0; i < count; i++)
    steps[i] = (Step){ is_backwards ? day[i].balance : get_before (&day[i]), i };
  qsort (steps, count, sizeof *steps, compare_steps);
  return steps;
}

/* Finds the balance that more of a day's movements start from than lead to. A day that nets to zero has none.
 */
static gboolean
find_start (const CptBankEntry *day, guint count, gint64 *start)
{
  g_autofree Step *starts = list_steps (day, count, FALSE);
  g_autofree Step *ends = list_steps (day, count, TRUE);

  for (guint i = 0, j = 0; i < count; i++, j++)
    {
      while (j < count && ends[j].from < starts[i].from)
        j++;
      if (j == count || ends[j].from != starts[i].from)
        {
          *start = starts[i].from;
          return TRUE;
        }
    }
  return FALSE;
}

/* Returns: the index of a movement from @balance that has not been taken yet, or @count. */
static guint
take_step (Step *steps, guint count, gint64 balance)
{
  guint low = 0, high = count;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (steps[middle].from < balance)
        low = middle + 1;
      else
        high = middle;
    }
  if (low == count || low + steps[low].n_taken == count || steps[low + steps[low].n_taken].from != balance)
    return count;
  return steps[low + steps[low].n_taken++].index;
}

/* Puts @day in an order in which each balance leads to the next, if it has one. A balance may come back, so
 * this is a path over every edge of a graph, found as Hierholzer does. */
static void
chain_day (CptBankEntry *day, guint count, gint64 start)
{
  g_autofree Step *steps = list_steps (day, count, FALSE);
  g_autofree guint *trail = g_new (guint, count);
  g_autofree CptBankEntry *chained = g_new (CptBankEntry, count);
  guint depth = 0, n_left = count;

  while (TRUE)
    {
      guint next = take_step (steps, count, depth > 0 ? day[trail[depth - 1]].balance : start);

      if (next < count)
        trail[depth++] = next;
      else if (depth > 0)
        chained[--n_left] = day[trail[--depth]];
      else
        break;
    }
  if (n_left == 0)
    memcpy (day, chained, count * sizeof *day);
}

static void
chain_days (GArray *entries)
{
  gint64 start = get_before (get (entries, 0));

  for (guint i = 0; i < entries->len; i++)
    if (!get (entries, i)->has_balance)
      return;
  for (guint i = 0, count; i < entries->len; i += count)
    if (find_start (get (entries, i), count = count_day (entries, i), &start))
      break;
  for (guint i = 0, count; i < entries->len; i += count)
    {
      count = count_day (entries, i);
      find_start (get (entries, i), count, &start);
      chain_day (get (entries, i), count, start);
      start = get (entries, i + count - 1)->balance;
    }
}

/* Some banks give the evening's balance, on each row of the day or on one of them. */
static void
keep_evening_balances (GArray *entries)
{
  for (guint i = 0, count; i < entries->len; i += count)
    {
      CptBankEntry *day = get (entries, i), evening = { 0 };
      gboolean is_alike = TRUE;

      count = count_day (entries, i);
      for (guint j = 0; j < count; j++)
        if (day[j].has_balance)
          {
            is_alike = is_alike && (!evening.has_balance || evening.balance == day[j].balance);
            evening = day[j];
          }
      for (guint j = 0; is_alike && j < count; j++)
        {
          day[j].has_balance = evening.has_balance && j == count - 1;
          day[j].balance = evening.balance;
        }
    }
}

void
cpt_bank_entries_mend (GArray *entries)
{
  static void (*const ways[]) (GArray * entries) = { chain_days, keep_evening_balances };
  guint n_breaks = cpt_bank_entries_count_breaks (entries);

  for (guint i = 0; i < G_N_ELEMENTS (ways) && n_breaks > 0; i++)
    {
      g_autoptr (GArray) mended = g_array_copy (entries);

      cpt_bank_entries_sort (mended);
      ways[i](mended);
      if (cpt_bank_entries_count_breaks (mended) < n_breaks)
        {
          memcpy (entries->data, mended->data, entries->len * sizeof (CptBankEntry));
          n_breaks = cpt_bank_entries_count_breaks (entries);
        }
    }
}
