#include "parking.h"

enum { FREE_MINUTES = 15, CENTS_AN_HOUR = 250, DAY_LIMIT = 1800 };

static int started_hours(int minutes) {
    return (minutes + MINUTES_AN_HOUR - 1) / MINUTES_AN_HOUR;
}

/* Residents pay half, and half the limit. */
int fee_in_cents(int minutes, int is_resident) {
    if (minutes <= FREE_MINUTES) {
        return 0;
    }
    int cents = started_hours(minutes) * CENTS_AN_HOUR;
    if (is_resident) {
        cents /= 2;
    }
    if (cents > DAY_LIMIT) {
        cents = DAY_LIMIT;
    }
    return cents;
}
