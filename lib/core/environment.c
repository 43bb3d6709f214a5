#include "core/environment.h"

static _Thread_local bool probing;

bool vri_set_probing(bool on) {
    bool previous = probing;
    probing = on;
    return previous;
}

void vri_enter_environment(vri_environment *saved, bool keep_flags) {
    if (probing) return;
    saved->restore = true;
    if (keep_flags) vri_fpu_read_flags(&saved->callers);
    if (!vri_fpu_is_default(&saved->callers)) vri_fpu_set_default(&saved->callers);
}

void vri_restore_environment(const vri_environment *saved) { vri_fpu_restore(&saved->callers); }
