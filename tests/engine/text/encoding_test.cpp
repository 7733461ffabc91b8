#include "engine/text/atomic_write.h"
#include "engine/text/encoding.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"

#include <QTest>

using namespace gramwright;
using namespace std::string_literals;
namespace fs = std::filesystem;

class EncodingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void readsAndRestoresEachFormat_data() {
        QTest::addColumn<std::string>("bytes");
        QTest::addColumn<std::string>("text");
        QTest::addColumn<TextFormat>("format");
        using enum Encoding;
        using enum LineEnding;

        QTest::newRow("empty") << ""s
                               << ""s << TextFormat{};
        QTest::newRow("UTF-8") << "a longer café\n"s
                               << "a longer café\n"s << TextFormat{};
        QTest::newRow("UTF-8, marked") << "\xEF\xBB\xBFé\r\n"s
                                       << "é\n"s << TextFormat{Utf8, CrLf, true};
        QTest::newRow("old Mac line ends") << "a\rb\r"s
                                           << "a\nb\n"s << TextFormat{Utf8, Cr};
        QTest::newRow("UTF-16LE, marked, past the basic plane")
            << "\xFF\xFE\x35\xD8\x06\xDF\r\0\n\0"s
            << "𝜆\n"s << TextFormat{Utf16LittleEndian, CrLf, true};
        QTest::newRow("UTF-16BE, marked") << "\xFE\xFF\x73\x2B"s
                                          << "猫"s << TextFormat{Utf16BigEndian, Lf, true};
        QTest::newRow("UTF-16LE") << "x\0\xE9\0\n\0"s
                                  << "xé\n"s << TextFormat{Utf16LittleEndian};
        QTest::newRow("UTF-16BE") << "\0x\0\xE9\0\n"s
                                  << "xé\n"s << TextFormat{Utf16BigEndian};
        QTest::newRow("Windows-1252") << "\x93n\xE9\x94 \x80\x81"s
                                      << "“né” €\u0081"s << TextFormat{Windows1252};
        QTest::newRow("an overlong form is not UTF-8") << "\xC0\xAF"s
                                                       << "À¯"s << TextFormat{Windows1252};
        QTest::newRow("one zero byte is not UTF-16")
            << "a clause that has one \0 in it."s
            << "a clause that has one \0 in it."s << TextFormat{};
    }

    void readsAndRestoresEachFormat() {
        QFETCH(std::string, bytes);
        QFETCH(std::string, text);
        QFETCH(TextFormat, format);
        const DecodedText decoded = decode(bytes);
        COMPARE_TEXT(decoded.text, text);
        QCOMPARE(decoded.format, format);
        QCOMPARE(encode(text, format), bytes);
    }

    static void findsACodePage_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<std::string>("codePage");
        QTest::addColumn<bool>("isGuess");
        const auto row = [](const std::string& text, const std::string& codePage, bool isGuess) {
            QTest::newRow((codePage + ' ' + text.substr(0, text.find('\n'))).c_str())
                << text << codePage << isGuess;
        };
        row("кошка спит, собака видит", "KOI8-R", true);
        row("η γάτα κοιμάται, ο σκύλος", "ISO-8859-7", true);
        row("猫 が 寝る \\+ 犬 を 見る", "SHIFT_JIS", true);
        row("kot śpi, żółty mężczyzna czyta książkę", "ISO-8859-2", true);
        row("kitabı okudu çocuk güldü ağaç şarkı", "ISO-8859-9", true);
        row("% -*- coding: cp1250-dos -*-\nkočka", "CP1250", false);
        row(":- encoding(iso_latin_1).\nniña", "Windows-1252", false);
        row("% Decoding: none. coding: mac-roman.\ngrößer", "MACINTOSH", false);
        row("maður", "Windows-1252", true);
        row("niña", "Windows-1252", true);
        row("à é ö, été à côté, þú sérð æðið", "Windows-1252", true);
        row("% coding: nonsense\ngrößer", "Windows-1252", true);
        row("% coding: utf-16\ngrößer.", "Windows-1252", true);
    }

    static void findsACodePage() {
        QFETCH(std::string, text);
        QFETCH(std::string, codePage);
        QFETCH(bool, isGuess);
        const std::string bytes =
            encode(text, {.encoding = Encoding::CodePage, .codePage = codePage});
        const DecodedText decoded = decode(bytes);
        COMPARE_TEXT(decoded.text, text);
        COMPARE_TEXT(encodingName(decoded.format), codePage);
        QCOMPARE(!decoded.guess.empty(), isGuess);
        QCOMPARE(encode(text, decoded.format), bytes);
    }

    static void aDeclaredCodingIsObeyed() {
        for (const auto& [name, bytes, text] : std::vector<std::array<std::string, 3>>{
                 {"sjis", "\x94\x4C \\+ ~", "猫 \\+ ~"},
                 {"ms_kanji", "\x94\x4C \\+ ~", "猫 \\+ ~"},
                 {"shift_jisx0213", "\x94\x4C \\+ ~", "猫 \\+ ~"},
                 {"ISO_8859-2:1987", "ko\xE8ka", "kočka"},
                 {"iso-2022-jp", "\x1B$BG-\x1B(B \\+", "猫 \\+"}}) {
            const std::string head = "% coding: " + name + '\n';
            const DecodedText decoded = decode(head + bytes);
            COMPARE_TEXT(decoded.text, head + text);
            COMPARE_TEXT(decoded.guess, "");
            QCOMPARE(encode(decoded.text, decoded.format), head + bytes);
        }
        COMPARE_TEXT(encodingName(decode("% coding: koi8-r\n").format), "KOI8-R");
    }

    static void aDeclaredCodingThatCannotBeUsedIsReported() {
        VERIFY_CONTAINS(decode("% coding: klingon\n").guess, "'klingon' is unknown");
        VERIFY_CONTAINS(decode(":- encoding(klingon).\n\xE9").guess, "'klingon' is unknown");
        VERIFY_CONTAINS(decode("% -*- coding: euc-jp -*-\n\xE9.").guess, "'euc-jp' does not fit");
        const DecodedText converted = decode("% coding: latin-1\nniña");
        VERIFY_CONTAINS(converted.text, "niña");
        VERIFY_CONTAINS(converted.guess, "is read as UTF-8");
        for (const char* harmless : {":- encoding(utf8).\né", "w ---> coding:plain.",
                                     "% The encoding: lists are terms", "encoding(a, b)."})
            COMPARE_TEXT(decode(harmless).guess, "");
    }

    static void aLikelyCodePageDecidesForAShortLine() {
        COMPARE_TEXT(decode("\xEE\xED", "CP1251").text, "он");
        COMPARE_TEXT(decode("он", "CP1251").text, "он");
    }

    void mixedLineEndsTakeTheCommonest() {
        const DecodedText decoded = decode("a\r\nb\nc\r\nd\r");
        COMPARE_TEXT(decoded.text, "a\nb\nc\nd\n");
        QCOMPARE(decoded.format.lineEnding, LineEnding::CrLf);
    }

    void aStrayByteDoesNotSpoilUtf8() {
        const DecodedText decoded = decode("über größe % caf\xE9");
        COMPARE_TEXT(decoded.text, "über größe % café");
        QCOMPARE(decoded.format.encoding, Encoding::Utf8);
    }

    void brokenUtf16BecomesValidText() {
        COMPARE_TEXT(decode("\xFF\xFE\x35\xD8x\0y"s).text, "\uFFFDx\uFFFD");
    }

    void namesTheCharacterThatAnEncodingLacks() {
        COMPARE_TEXT(messageThrownBy<FileError>([] { encode("é\nλ", {Encoding::Windows1252}); }),
                     "Windows-1252 has no character 'λ' (U+03BB), which is on line 2");
    }

    void namesWhyAFileCannotBeRead() {
        const ScratchFolder folder;
        const auto cause = [](const fs::path& path) {
            return messageThrownBy<FileError>([&] { readTextFile(path, 8); });
        };
        COMPARE_TEXT(readTextFile(folder.write("fits.pl", "1234567\r"), 8).text, "1234567\n");
        VERIFY_CONTAINS(cause(folder.path("absent.pl")), "absent.pl': there is no such file");
        VERIFY_CONTAINS(cause(folder.path()), "it is a folder");
        VERIFY_CONTAINS(cause(folder.write("big.pl", "123456789")), "file size limit of 8");
        VERIFY_CONTAINS(cause(folder.write("wide.pl", "\xFF\xFE\0\0x\0\0\0"s)), "UTF-32");
    }

    void writingKeepsLinksAndPermissions() {
        const ScratchFolder folder;
        const fs::path file = folder.write("file", "old");
        fs::permissions(file, fs::perms::owner_all);
        fs::create_symlink(file, folder.path("link"));
        writeAtomically(folder.path("link"), "new");
        COMPARE_TEXT(folder.read("file"), "new");
        QCOMPARE(fs::status(file).permissions(), fs::perms::owner_all);
        QCOMPARE(std::distance(fs::directory_iterator(folder.path()), {}), 2);
    }

    void namesWhyAFileCannotBeWritten() {
        const ScratchFolder folder;
        const auto cause = [](const fs::path& path) {
            return messageThrownBy<FileError>([&] { writeAtomically(path, "text"); });
        };
        VERIFY_CONTAINS(cause(folder.path("absent/file")), "absent/file': No such file");
        VERIFY_CONTAINS(cause(folder.path()), "it is a folder");
        fs::permissions(folder.write("locked", "old"), fs::perms::owner_read);
        VERIFY_CONTAINS(cause(folder.path("locked")), "it is read-only");
        COMPARE_TEXT(folder.read("locked"), "old");
    }
};

QTEST_APPLESS_MAIN(EncodingTest)
#include "encoding_test.moc"
