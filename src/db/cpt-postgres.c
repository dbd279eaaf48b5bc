/* Runs jobs on PostgreSQL. A round trip is one pipeline: a transaction opens with its first statement, and
 * may commit with its last. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "db/cpt-server-private.h"
#include "db/cpt-txn-private.h"

#define MAX_PARAMETERS 32
#define MAX_STEPS 5

typedef enum
{
  OID_BOOLEAN = 16,
  OID_BIGINT = 20,
  OID_SMALLINT = 21,
  OID_INTEGER = 23,
  OID_TEXT = 25,
} TypeOid;

typedef struct
{
  CptTxn txn;
  CptServer *server;
  PGconn *connection;     /* (nullable) */
  guint serial;           /* of the login that made it */
  GHashTable *statements; /* the names of the prepared ones, by their SQL */
  guint n_names;

  /* Of the present job. */
  CptDbAccess access;
  GCancellable *cancellable;
  gboolean has_begun; /* it stays so when the connection is lost */
} Postgres;

typedef struct
{
  const char *sql;
  int n_parameters;
  Oid types[MAX_PARAMETERS];
  const char *values[MAX_PARAMETERS];
  char *new_name; /* (nullable): when this round trip prepares it */
} Step;

typedef struct
{
  Step steps[MAX_STEPS];
  guint n_steps;
  const Step *entering; /* (nullable) */
  const Step *wanted;   /* (nullable): whose rows are returned */
  gboolean commits;
  GPtrArray *texts;
} Trip;

static void
trip_clear (Trip *trip)
{
  g_ptr_array_unref (trip->texts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Trip, trip_clear)

static Step *
add_step (Trip *trip, const char *sql)
{
  trip->steps[trip->n_steps] = (Step){ sql };
  return &trip->steps[trip->n_steps++];
}

/* @value: (transfer full) (nullable) */
static void
add_parameter (Trip *trip, Step *step, TypeOid type, char *value)
{
  g_assert (step->n_parameters < MAX_PARAMETERS);
  g_ptr_array_add (trip->texts, value);
  step->types[step->n_parameters] = type;
  step->values[step->n_parameters++] = value;
}

static char *
print_number (gint64 number)
{
  return g_strdup_printf ("%" G_GINT64_FORMAT, number);
}

static void
add_parameters (Trip *trip, Step *step, const char *types, va_list args)
{
  for (; *types != '\0'; types++)
    {
      if (*types == 'i')
        {
          add_parameter (trip, step, OID_BIGINT, print_number (va_arg (args, gint64)));
          continue;
        }

      gconstpointer value = va_arg (args, gconstpointer);
      if (*types == 'n')
        add_parameter (trip, step, OID_BIGINT, value != NULL ? print_number (*(const gint64 *) value) : NULL);
      else if (value == NULL)
        add_parameter (trip, step, OID_TEXT, NULL);
      else
        add_parameter (trip, step, OID_TEXT,
                       *types == 'l' ? cpt_sql_print_list (value) : g_utf8_make_valid (value, -1));
    }
}

static gboolean
is_reading (const Postgres *self)
{
  return !cpt_db_access_writes (self->access);
}

static void
start_trip (const Postgres *self, Trip *trip)
{
  const CptServerOptions *options = cpt_server_get_options (self->server);

  *trip = (Trip){ .texts = g_ptr_array_new_with_free_func (g_free) };
  if (self->has_begun)
    return;
  add_step (trip, is_reading (self) ? "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" : "BEGIN");
  if (self->access == CPT_DB_SET_UP)
    return;

  Step *step = add_step (trip, "SELECT comptoir.enter ($1, $2, $3)");
  const char *turn = self->access == CPT_DB_WRITE ? "alone" : "beside";
  add_parameter (trip, step, OID_BIGINT, print_number (options->version));
  add_parameter (trip, step, OID_TEXT, g_strdup (options->environment));
  add_parameter (trip, step, OID_TEXT, g_strdup (is_reading (self) ? NULL : turn));
  trip->entering = step;
}

static void
add_commit (const Postgres *self, Trip *trip)
{
  add_step (trip, "COMMIT");
  if (!is_reading (self) && self->access != CPT_DB_SET_UP)
    add_step (trip, "SELECT comptoir.flush ()");
  trip->commits = TRUE;
}

static void
disconnect (Postgres *self)
{
  g_clear_pointer (&self->connection, PQfinish);
  g_hash_table_remove_all (self->statements);
}

static gboolean
send_trip (Postgres *self, Trip *trip)
{
  gboolean is_sent = PQenterPipelineMode (self->connection);

  for (Step *step = trip->steps; is_sent && step < trip->steps + trip->n_steps; step++)
    {
      const char *name = g_hash_table_lookup (self->statements, step->sql);

      step->new_name = NULL;
      if (name == NULL)
        {
          name = step->new_name = g_strdup_printf ("s%u", ++self->n_names);
          g_ptr_array_add (trip->texts, step->new_name);
          is_sent = PQsendPrepare (self->connection, name, step->sql, step->n_parameters, step->types);
        }
      is_sent = is_sent &&
                PQsendQueryPrepared (self->connection, name, step->n_parameters, step->values, NULL, NULL, 0);
    }
  return is_sent && PQpipelineSync (self->connection);
}

/* Only a read may be cut short. */
static gboolean
await_result (const Postgres *self)
{
  return cpt_postgres_await_result (self->connection, cpt_server_get_options (self->server)->timeout_seconds,
                                    is_reading (self) ? self->cancellable : NULL);
}

/* Returns: (transfer full) (nullable): the next result, whichever command it is of; NULL once the connection
 * is lost. */
static PGresult *
receive (const Postgres *self)
{
  /* libpq puts one NULL after each command's result. */
  for (guint i = 0; i < 2 && await_result (self); i++)
    {
      PGresult *result = PQgetResult (self->connection);

      if (result != NULL)
        return result;
    }
  return NULL;
}

static JsonNode *
read_value (const PGresult *result, int row, int column)
{
  const char *text = PQgetvalue (result, row, column);

  if (PQgetisnull (result, row, column))
    return cpt_json_new_null ();
  switch (PQftype (result, column))
    {
    case OID_BOOLEAN:
      return cpt_json_new_int (*text == 't');
    case OID_SMALLINT:
    case OID_INTEGER:
    case OID_BIGINT:
      return cpt_json_new_int (g_ascii_strtoll (text, NULL, 10));
    default:
      return cpt_json_new_string (text);
    }
}

static void
read_rows (const PGresult *result, JsonNode *rows)
{
  for (int i = 0; i < PQntuples (result); i++)
    {
      JsonNode *row = cpt_json_new_object ();

      for (int column = 0; column < PQnfields (result); column++)
        json_object_set_member (json_node_get_object (row), PQfname (result, column),
                                read_value (result, i, column));
      cpt_json_add (rows, row);
    }
}

/* A write stands only once the pipeline's end has come: that is when the server has waited for its disk.
 * Returns: FALSE when the connection is lost; TRUE also when the server refused, with @error. */
static gboolean
receive_trip (Postgres *self, Trip *trip, JsonNode *rows, GError **error)
{
  const CptServerRefusal *refusals = cpt_server_get_options (self->server)->refusals;
  Step *step = trip->steps, *end = trip->steps + trip->n_steps;

  for (;;)
    {
      g_autoptr (PGresult) result = receive (self);
      ExecStatusType status = PQresultStatus (result);

      if (result == NULL)
        return FALSE;
      if (status == PGRES_PIPELINE_SYNC)
        return PQexitPipelineMode (self->connection);
      if (*error != NULL)
        continue;
      if (status == PGRES_FATAL_ERROR || step == end)
        {
          /* What fails after the commit leaves it in doubt. */
          if (trip->commits && !is_reading (self) && step >= end - 1 && self->access != CPT_DB_SET_UP)
            return FALSE;
          (step == trip->entering ? cpt_postgres_fail_to_enter : cpt_postgres_fail) (result, refusals, error);
        }
      else if (step->new_name != NULL)
        g_hash_table_insert (self->statements, g_strdup (step->sql),
                             g_strdup (g_steal_pointer (&step->new_name)));
      else if (step++ == trip->wanted)
        read_rows (result, rows);
    }
}

/* A connection that lay idle may be dead, so the trip that opens a transaction gets a second one.
 * Returns: (transfer full) (nullable): the rows of the wanted step. */
static JsonNode *
run_trip (Postgres *self, Trip *trip, GError **error)
{
  gboolean may_have_committed = FALSE;

  for (guint n_left = self->has_begun ? 1 : 2; n_left > 0; n_left--)
    {
      g_autoptr (JsonNode) rows = cpt_json_new_array ();
      g_autoptr (GError) failure = NULL;
      gint64 started = g_get_monotonic_time ();

      if (g_cancellable_set_error_if_cancelled (is_reading (self) ? self->cancellable : NULL, error))
        return NULL;
      if (self->connection == NULL && !self->has_begun)
        {
          self->serial = cpt_server_get_serial (self->server);
          self->connection = cpt_server_connect (self->server, FALSE, self->cancellable, error);
          if (self->connection == NULL)
            return NULL;
        }
      if (self->connection != NULL && send_trip (self, trip) && receive_trip (self, trip, rows, &failure))
        {
          self->has_begun = failure != NULL || !trip->commits;
          if (failure == NULL)
            return g_steal_pointer (&rows);
          g_propagate_error (error, g_steal_pointer (&failure));
          return NULL;
        }
      may_have_committed = self->connection != NULL && trip->commits && !is_reading (self);
      disconnect (self);
      if (g_get_monotonic_time () - started >=
          cpt_server_get_options (self->server)->timeout_seconds * G_TIME_SPAN_SECOND * 9 / 10)
        break;
    }
  self->has_begun = TRUE;
  if (!g_cancellable_set_error_if_cancelled (is_reading (self) ? self->cancellable : NULL, error))
    cpt_postgres_fail_lost (may_have_committed && trip->wanted == NULL, error);
  return NULL;
}

static JsonNode *
query (CptTxn *txn, const char *sql, const char *types, va_list args, gboolean commits, GError **error)
{
  Postgres *self = (Postgres *) txn;
  g_auto (Trip) trip;

  start_trip (self, &trip);

  Step *step = add_step (&trip, sql);
  add_parameters (&trip, step, types, args);
  trip.wanted = step;
  if (commits)
    add_commit (self, &trip);
  return run_trip (self, &trip, error);
}

/* A pipeline takes one statement at a time, so a script goes by itself. */
static gboolean
exec (CptTxn *txn, const char *sql, GError **error)
{
  Postgres *self = (Postgres *) txn;
  g_autoptr (GError) failure = NULL;

  if (!self->has_begun && !cpt_sql_run (txn, error, "SELECT", ""))
    return FALSE;
  for (gboolean is_sent = PQsendQuery (self->connection, sql); is_sent && await_result (self);)
    {
      g_autoptr (PGresult) result = PQgetResult (self->connection);

      if (result == NULL && failure == NULL)
        return TRUE;
      if (result == NULL)
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
      if (PQresultStatus (result) == PGRES_FATAL_ERROR && failure == NULL)
        cpt_postgres_fail (result, cpt_server_get_options (self->server)->refusals, &failure);
    }
  disconnect (self);
  return cpt_postgres_fail_lost (FALSE, error);
}

static gboolean
fail_damaged (CptTxn *txn, GError **error)
{
  return cpt_fail (error, CPT_ERROR_STORAGE,
                   _ ("The team’s database is damaged. It was left as it is: tell its administrator."));
}

static char *
dup_folder (CptTxn *txn)
{
  return g_strdup (cpt_server_get_options (((Postgres *) txn)->server)->folder);
}

static const char *
get_agent (CptTxn *txn)
{
  const Postgres *self = (Postgres *) txn;

  return self->connection != NULL ? PQuser (self->connection) : "";
}

CptTxn *
cpt_postgres_new (CptServer *server)
{
  static const CptEngine engine = { query, exec, fail_damaged, dup_folder, get_agent, .is_server = TRUE };
  Postgres *self = g_new0 (Postgres, 1);

  self->txn.engine = &engine;
  self->server = g_object_ref (server);
  self->statements = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return &self->txn;
}

void
cpt_postgres_free (CptTxn *txn)
{
  Postgres *self = (Postgres *) txn;

  disconnect (self);
  g_hash_table_unref (self->statements);
  g_object_unref (self->server);
  g_free (self);
}

static gboolean
commit (Postgres *self, GError **error)
{
  g_auto (Trip) trip;

  start_trip (self, &trip);
  add_commit (self, &trip);

  g_autoptr (JsonNode) rows = run_trip (self, &trip, error);
  return rows != NULL;
}

static void
roll_back (Postgres *self)
{
  self->cancellable = NULL;
  if (self->connection != NULL && PQtransactionStatus (self->connection) != PQTRANS_IDLE)
    exec (&self->txn, "ROLLBACK", NULL);
}

gpointer
cpt_postgres_run_job (CptTxn *txn, const CptDbJob *job, gpointer data, GCancellable *cancellable,
                      GError **error)
{
  Postgres *self = (Postgres *) txn;
  gpointer result = NULL;

  if (self->serial != cpt_server_get_serial (self->server))
    disconnect (self);
  self->access = job->access;
  self->cancellable = cancellable;
  self->has_begun = FALSE;
  if (self->connection == NULL)
    {
      self->serial = cpt_server_get_serial (self->server);
      self->connection = cpt_server_connect (self->server, FALSE, cancellable, error);
    }
  if (self->connection != NULL)
    result = job->run (txn, data, error);

  /* A job that overlooked a failure must not pass for done: COMMIT would only roll it back. */
  if (*error == NULL && self->has_begun && PQtransactionStatus (self->connection) != PQTRANS_INTRANS)
    cpt_postgres_fail_lost (FALSE, error);
  if (*error == NULL && (!self->has_begun || commit (self, error)))
    return result;

  roll_back (self);
  if (result != NULL && job->free_result != NULL)
    job->free_result (result);
  return NULL;
}
