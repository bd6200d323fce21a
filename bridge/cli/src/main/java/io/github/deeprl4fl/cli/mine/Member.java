package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.engine.CodeLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The lines of a method, a field, an initializer, an enum constant with a body, or a type's header.
 *
 * @param owner the nested types that it lies in; the top one is left out, since it is renamed with its file
 * @param header its tokens before the body or the value
 */
record Member(String owner, List<String> header, List<CodeLine> lines) {
    private static final Set<String> TYPE_KEYWORDS = Set.of("class", "interface", "enum");
    private static final Set<String> HEADER_ENDS = Set.of("{", "=", ";");
    private static final Set<String> MEMBER_ENDS = Set.of("{", "}", ";");

    static List<Member> allIn(List<CodeLine> file) {
        List<Member> members = new ArrayList<>();
        Map<Integer, String> ownerAtDepth = new HashMap<>();
        int start = 0;
        for (int end = 1; end <= file.size(); end++) {
            if (end == file.size() || startsMember(file.get(end - 1), file.get(end))) {
                List<CodeLine> lines = file.subList(start, end);
                int depth = lines.get(0).depth();
                Member member = new Member(ownerAtDepth.getOrDefault(depth, ""), headerOf(lines), lines);
                ownerAtDepth.put(depth + 1, depth == 0 ? "" : member.owner + "." + member.name());
                members.add(member);
                start = end;
            }
        }
        return members;
    }

    private static boolean startsMember(CodeLine previous, CodeLine line) {
        List<String> before = previous.tokens();
        return !line.startsInCode() && (previous.startsInCode() || MEMBER_ENDS.contains(before.get(before.size() - 1)));
    }

    private static List<String> headerOf(List<CodeLine> lines) {
        return lines.stream()
                .flatMap(line -> line.tokens().stream())
                .takeWhile(token -> !HEADER_ENDS.contains(token))
                .toList();
    }

    private String name() {
        for (int at = 1; at < header.size(); at++) {
            if (TYPE_KEYWORDS.contains(header.get(at - 1))) {
                return header.get(at);
            }
            if (header.get(at).equals("(")) {
                return header.get(at - 1);
            }
        }
        return header.isEmpty() ? "" : header.get(header.size() - 1);
    }

    boolean hasSignatureOf(Member other) {
        return owner.equals(other.owner) && header.equals(other.header);
    }

    boolean hasNameOf(Member other) {
        return owner.equals(other.owner) && name().equals(other.name());
    }

    /** The share of the longer body's distinct lines that the other has too. */
    double similarityTo(Member other) {
        Set<List<String>> mine = body();
        Set<List<String>> theirs = other.body();
        return mine.stream().filter(theirs::contains).count()
                / (double) Math.max(1, Math.max(mine.size(), theirs.size()));
    }

    private Set<List<String>> body() {
        return lines.stream()
                .filter(line -> line.startsInCode() && !line.isScaffold())
                .map(CodeLine::key)
                .collect(Collectors.toSet());
    }
}
