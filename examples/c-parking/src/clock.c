#include "parking.h"

#include <ctype.h>

static int two_digits(const char *text) {
    if (!isdigit((unsigned char)text[0]) || !isdigit((unsigned char)text[1])) {
        return INVALID;
    }
    return (text[0] - '0') * 10 + (text[1] - '0');
}

int parse_time(const char *text) {
    int hours = two_digits(text);
    if (hours == INVALID || hours > 23 || text[2] != ':') {
        return INVALID;
    }
    int minutes = two_digits(text + 3);
    if (minutes == INVALID || minutes >= MINUTES_AN_HOUR) {
        return INVALID;
    }
    return hours * MINUTES_AN_HOUR + minutes;
}

int minutes_between(int arrival, int departure) {
    if (departure < arrival) {
        departure += MINUTES_A_DAY;
    }
    return departure - arrival;
}
