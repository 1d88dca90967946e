"""A cup's draw and results, all by keys."""

from tests.stages.playing import TEAMS, cup_of, solved, titles


def test_a_draw_is_typed_and_a_result_entered_in_the_bracket(use_app):
    league = cup_of(TEAMS[:4], draw="open")

    async def story(user):
        await user.press("0")
        await user.sees("Winner 1")
        await user.press("d")
        await user.sees("Draw this tie")
        await user.fill("home", "Dun")
        await user.fill("away", "Ash")
        await user.press("enter")
        await user.until(lambda: "Draw this tie" not in user.screen)
        await user.until(lambda: "Dun v Ash" in titles(user.draft.games).values())
        await user.sees("Dun v Ash")
        await user.type("=")
        await user.sees("Dun v Ash, Wed")
        await user.fill("result", "2-1")
        await user.press("enter")
        await user.sees("Dun 2 v Ash 1")
        for tab in "123456789":
            await user.press(tab)

    games = use_app(story, league, solved(league)).controller.draft.games
    assert [game.result for game in games if game.title == "Dun v Ash"] == ["2-1"]
