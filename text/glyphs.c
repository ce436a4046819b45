#include "text/glyphs.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

/* Each list below is of pairs: a character, and the one whose shape it takes. */
static const char lookalikes[] =
    "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοoϕφ"
    "АAВBГΓЕEКKМMНHОOПΠРPСCТTФΦХXЅSІIЈJ"
    "аaеeоoрpсcуyфφхxѕsіiјjћħ"
    "ĐÐĸκ\u00A0 \u2009 \u202F ‐-‑-−–’‘”“′‘″“⋅·∙·∗*∼~∆Δ∑Σ∏Π⁄/∕/ℏħ⌀Ø\u2126Ω\u212AK";
static const char small_capitals[] = "вBгΓдДжЖзЗиИкKлЛмMнHпΠтTцЦчЧшШщЩъЪыЫьЬэЭюЮяЯєЄґҐљЉњЊџЏ";
static const char superscripts[] = "⁰0¹1⁴4⁵5⁶6⁷7⁸8⁹9⁺+⁻–⁼=⁽(⁾)ⁿnⁱiªaºoᵀT";
static const char subscripts[] = "₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9₊+₋–₌=₍(₎)ₐaₑeₒoₓxₕhₖkₗlₘmₙnₚpₛsₜtᵢiⱼjᵣrᵤuᵥv";

enum { FIRST_ACCENT_BELOW = 0x320, ANGSTROM_SIGN = 0x212B };

static const struct {
    uint32_t combining; /* the accent as a character of its own */
    const char *strokes, *letters;
} accents[] = {
    {0x300, "M-1.5 4.7L1 2.3", "ÀAÈEÌIÒOÙUàaèeìıòoùuЀЕЍИѐеѝи"},
    {0x301, "M-1 2.3L1.5 4.7",
     "ÁAÉEÍIÓOÚUÝYáaéeíıóoúuýyĆCćcĹLĺlŃNńnŔRŕrŚSśsŹZźz"
     "ΆΑΈΕΉΗΊΙΌΟΎΥΏΩάαέεήηίιόούυώωЃГЌКѓгќк"},
    {0x302, "M-2.4 2.3L0 4.7L2.4 2.3", "ÂAÊEÎIÔOÛUâaêeîıôoûuĈCĉcĜGĝgĤHĥhĴJĵȷŜSŝsŴWŵwŶYŷy"},
    {0x303, "a-1.4 3 1.4 1.1 170 20A1.4 3.8 1.4 1.1 200 350", "ÃAÑNÕOãañnõoĨIĩıŨUũu"},
    {0x304, "M-2.5 3.2L2.5 3.2", "ĀAāaĒEēeĪIīıŌOōoŪUūu"},
    {0x306, "a0 4.6 2.4 2.2 180 360", "ĂAăaĔEĕeĞGğgĬIĭıŎOŏoŬUŭuЎУЙИйиўу"},
    {0x307, "M0 3.2L0 3.6", "ĊCċcĖEėeĠGġgİIŻZżz"},
    {0x308, "M-2 3.2L-2 3.6M2 3.2L2 3.6", "ÄAËEÏIÖOÜUäaëeïıöoüuÿyŸYΐιΪΙΫΥΰυϊιϋυЁЕЇІёеїı"},
    {0x30A, "a0 3.5 1.6 1.5 0 360", "ÅAåaŮUůu"},
    {0x30B, "M-2.2 2.3L-.5 4.7M1 2.3L2.7 4.7", "ŐOőoŰUűu"},
    {0x30C, "M-2.4 4.7L0 2.3L2.4 4.7", "ČCčcĎDĚEěeŇNňnŘRřrŠSšsŤTŽZžz"},
    {0x326, "M.4 -2.2L-.5 -4.5", "ȘSșsȚTțt"},
    {0x327, "M0 0A0 -2.9 1.6 1.3 90 -130", "ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşsŢTţt"},
    {0x328, "M3 0A3.2 -2.3 1.6 1.5 130 310", "ĄAąaĘEęeĮIįiŲUųu"},
};

/* 0 if the character is not the first of any pair. */
static uint32_t paired_with(const char *pairs, uint32_t character) {
    while (*pairs) {
        const uint32_t first = text_next(&pairs), second = text_next(&pairs);
        if (first == character)
            return second;
    }
    return 0;
}

static bool find_letter(uint32_t character, Glyph *glyph) {
    static const struct {
        const char *pairs;
        double x_scale, y_scale, rise;
    } forms[] = {{lookalikes, 1, 1, 0},
                 {small_capitals, 0.78, (double)GLYPH_X_HEIGHT / GLYPH_CAP_HEIGHT, 0},
                 {superscripts, 0.55, 0.5, 7.9},
                 {subscripts, 0.6, 0.56, -3}};
    const GlyphShape *shape = glyph_shape(character);
    *glyph = (Glyph){{7, "M0 0L7 0L7 12L0 12L0 0"}, 1, 1, 0, "", 0};
    for (size_t i = 0; shape == NULL && i < COUNT_OF(forms); i++)
        if ((shape = glyph_shape(paired_with(forms[i].pairs, character))) != NULL)
            *glyph = (Glyph){*shape, forms[i].x_scale, forms[i].y_scale, forms[i].rise, "", 0};
    if (shape != NULL)
        glyph->shape = *shape;
    return shape != NULL;
}

static bool is_tall(uint32_t letter) {
    return (letter >= 'A' && letter <= 'Z') || letter == 'h' || letter == 'l' ||
           (letter >= U'Α' && letter <= U'Ω') || (letter >= U'Ѐ' && letter <= U'Я');
}

bool glyph_for(uint32_t character, Glyph *glyph) {
    character = character == ANGSTROM_SIGN ? U'Å' : character;
    if (find_letter(character, glyph))
        return true;
    for (size_t i = 0; i < COUNT_OF(accents); i++) {
        const uint32_t letter = paired_with(accents[i].letters, character);
        if (letter == 0 || !find_letter(letter, glyph))
            continue;
        glyph->accent = accents[i].strokes;
        if (accents[i].combining < FIRST_ACCENT_BELOW)
            glyph->accent_height = is_tall(letter) ? GLYPH_CAP_HEIGHT : GLYPH_X_HEIGHT;
        return true;
    }
    return false;
}
