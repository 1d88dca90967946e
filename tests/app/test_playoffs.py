"""From results to a split, play-offs and an official, all by keys."""

from dataclasses import replace


def test_a_split_play_offs_and_an_official(use_app, league, games):
    first_leg = [replace(g, result="1-0" if g.home < g.away else "0-1") for g in games[:6]]

    async def add(user, key, label, **answers):
        await user.press("8", "a")
        await user.sees("Add to the league")
        await user.press(key)
        await user.sees(label)
        for field, text in answers.items():
            await user.fill(field, text)
        await user.press("enter")
        await user.until(lambda: label not in user.screen)

    async def story(user):
        await user.press("c")
        await user.sees("Split a division")
        await user.press("v")
        await user.sees("Teams in each section")
        await user.fill("sizes", "2, 2")
        await user.press("enter")
        await user.sees("2 changes and 4 cancellations")
        assert "proved" not in user.screen  # the same two pairs could have met where they were
        await user.press("enter")
        await user.until(lambda: "Done: " in user.message)
        await add(user, "p", "Top teams", division="Premier", teams="2", dates="12 Jun")
        await add(user, "o", "May not take", name="Pat")
        await user.press("r")
        await user.sees("1 change, proved the fewest")
        await user.press("enter", "2")
        await user.sees("Pitch  Official")
        await user.press("end", *["right"] * 6, "delete")
        await user.until(lambda: not user.draft.games[-1].extra("Official"))
        await user.type("pat\n")
        await user.until(lambda: user.draft.games[-1].extra("Official"))

    final = use_app(story, league, (*first_leg, *games[6:])).controller.draft.games[-1]
    assert (final.extra("Stage"), final.extra("Official")) == ("Final", "Pat")
