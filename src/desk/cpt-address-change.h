/* A service whose address in the profile is not the one that the local data came from.
 * The functions on a transaction block: they are for jobs of the desk's database. */

#pragma once

#include "db/cpt-db.h"
#include "net/cpt-profile.h"

G_BEGIN_DECLS

#define CPT_TYPE_ADDRESS_CHANGE (cpt_address_change_get_type ())
CPT_DECLARE_RECORD (CptAddressChange, cpt_address_change, ADDRESS_CHANGE)

CptServiceId cpt_address_change_get_service (CptAddressChange *self);

/* Returns: (transfer full): the error of a call that @self stops. */
GError *cpt_address_change_make_error (CptAddressChange *self);

/* Returns: (transfer full) (nullable): a sentence, when data of the new address was once set aside. */
char *cpt_address_change_describe_former (CptAddressChange *self);

/* Compares @profile with what is remembered. The masks are of 1 << CptServiceId. @in_team: the services
 * that the desk's team has data of. @unasked: (out): those whose
 * address can be remembered with no question. Returns: (transfer full) (nullable) (element-type
 * CptAddressChange): those that need one. */
GPtrArray *cpt_address_changes_find (CptTxn *txn, CptProfile *profile, guint in_team, guint *unasked,
                                     GError **error);

/* Remembers the address that @profile gives @service.
 * @set_aside_in: (nullable): the name of the profile that now has the data of the one before. */
gboolean cpt_address_remember (CptTxn *txn, CptProfile *profile, CptServiceId service,
                               const char *set_aside_in, GError **error);

G_END_DECLS
