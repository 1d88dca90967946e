"""The command palette, which finds a command by its description as well as by its name."""

from textual.command import DiscoveryHit, Hit, Hits, Provider


class Commands(Provider):
    async def discover(self) -> Hits:
        for command in self.app.get_system_commands(self.screen):
            yield DiscoveryHit(command.title, command.callback, help=command.help)

    async def search(self, query: str) -> Hits:
        wanted = query.casefold().split()
        for command in self.app.get_system_commands(self.screen):
            title = command.title.casefold()
            if all(word in f"{title} {command.help.casefold()}" for word in wanted):
                in_title = sum(word in title for word in wanted) / len(wanted)
                score = (1 + in_title + title.startswith(wanted[0])) / 3
                yield Hit(score, command.title, command.callback, help=command.help)
