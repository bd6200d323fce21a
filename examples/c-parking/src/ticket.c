#include "parking.h"

#include <string.h>

int price_of_ticket(const char *ticket) {
    const char *dash = strchr(ticket, '-');
    if (dash == NULL) {
        return INVALID;
    }
    int arrival = parse_time(ticket);
    int departure = parse_time(dash + 1);
    if (arrival == INVALID || departure == INVALID) {
        return INVALID;
    }
    int is_resident = strstr(dash, " R") != NULL;
    return fee_in_cents(minutes_between(arrival, departure), is_resident);
}
