import gc

from scheduler.formula.season import SeasonVariables


def test_old_formulas_do_not_pile_up(use_app, league):
    def formulas():
        return sum(type(item) is SeasonVariables for item in gc.get_objects())

    async def story(user):
        counts = []
        for _ in range(3):
            before = user.draft
            await user.press("s")
            await user.until(lambda before=before: user.draft is not before)
            counts.append(formulas())
            await user.press("u")
        await user.until(lambda: formulas() <= counts[0])

    gc.disable()  # as good as the command's own setting
    try:
        use_app(story, league, ())
    finally:
        gc.enable()
