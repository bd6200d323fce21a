package library;

final class Titles {
    private static final int WIDTH = 16;

    private Titles() {}

    static String fit(String title) {
        String clean = title.strip();
        if (clean.length() <= WIDTH) {
            return clean;
        }
        return shorten(clean);
    }

    private static String shorten(String title) {
        int space = title.lastIndexOf(' ', WIDTH);
        int end = space < 0 ? WIDTH : space;
        return title.substring(0, end) + "...";
    }
}
