# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced init`.
    class InitCommand
      include ::Gem::UserInteraction

      def run(server: nil, namespace: nil, source: nil)
        raise Error, "--namespace says which namespace --server is for. Give both." if namespace && !server

        gemfile = ProjectFile.gemfile
        lines = GemfileLines.new(gemfile.text)
        lines.add
        lines.state_server(checked_server(server, namespace), namespace) if server
        lines.name_source(checked_source(source)) if source
        return say("#{gemfile.path} is already set up.") unless gemfile.write(lines.text)

        say "#{gemfile.path} now has Bundler install and load #{NAME}. Commit it."
        advise(lines)
      end

      private

      def checked_server(url, namespace)
        Settings.current.with_server(namespace, url)
        Origin.at(url).server_url
      end

      def checked_source(url)
        return url if url.match?(%r{\A(https?://[^\s/@]+|file://)(/\S*)?\z}i)

        raise Error, "--source is \"#{Native.shown(url)}\". Give a gem source's URL, and any credentials " \
                     "to `bundle config`."
      end

      def advise(lines)
        has_source = lines.text.match?(/#{NAME}".*source:/o)
        say "Bundler gets the plugin from the Gemfile's sources. To name one, add --source URL." unless has_source
        server = Settings.current.server
        return if lines.servers.key?(nil) || server == Native::DEFAULT_SERVER

        say "Only this machine knows its default server. To make it the project's, add --server #{server}."
      end
    end
  end
end
