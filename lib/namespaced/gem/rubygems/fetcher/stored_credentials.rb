# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Bundler 4.1 can keep credentials in a store that no file shows. It is asked in a process of its own, because
    # loading Bundler would change RubyGems.
    module StoredCredentials
      SCRIPT = 'require "bundler"; require "uri"; print Bundler.settings.credentials_for(URI(ARGV[0]))'

      # nil if Bundler has none for +origin+.
      def self.find(origin)
        answer = IO.popen([Gem.ruby, "-e", SCRIPT, "#{origin}/"], err: File::NULL, &:read)
        Native::Credentials.find(origin, []) { answer } unless answer.empty?
      end
    end
  end
end
