/* --env chain and --env search: the notes' applyenv. Both compare names record by record; they
 * differ in the link that they follow, the static or the dynamic one, which record_push sets. */
#include "machine/environment.h"

const Environment env_chain = {.find = search_links};
const Environment env_search = {.find = search_links};
