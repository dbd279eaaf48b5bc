/* Who is in the team, and in which role. For a server only; it blocks. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Why a role is refused, whether the desk or the server finds it. */
#define CPT_ONLY_READS N_ ("An auditor can read everything, and change nothing.")
#define CPT_ONLY_A_SUPERVISOR N_ ("Only a supervisor can do this.")
#define CPT_ONLY_THE_OWNER N_ ("Only the owner of the team’s database can do this.")

typedef enum
{
  CPT_ROLE_AGENT,
  CPT_ROLE_SUPERVISOR,
  CPT_ROLE_AUDITOR,
  CPT_ROLE_NONE, /* the database's owner need not be a member */
} CptRole;

/* Indexed by CptRole. */
extern const CptChoice cpt_roles[];

/* A "login", its "role", when it was "added-at", and whether it "is-owner" of the database. */
#define CPT_TYPE_MEMBER (cpt_member_get_type ())
CPT_DECLARE_RECORD (CptMember, cpt_member, MEMBER)

/* @self: (nullable) */
CptRole cpt_member_get_role (CptMember *self);

/* Returns: (transfer full) (nullable): whoever is signed in. */
CptMember *cpt_member_table_get_self (CptTxn *txn, GError **error);

/* Returns: (transfer full) (nullable): of CptMember, by login. */
GListModel *cpt_member_table_list (CptTxn *txn, GError **error);

/* Adds @login, changes its role, or with CPT_ROLE_NONE removes it. The server journals it. */
gboolean cpt_member_table_set (CptTxn *txn, const char *login, CptRole role, GError **error);

/* Whether work can be handed to @login: an agent or a supervisor; in desk.db, anyone with a name. Fails with
 * CPT_ERROR_INVALID. */
gboolean cpt_member_table_check_owner (CptTxn *txn, const char *login, GError **error);

G_END_DECLS
